import { randomUUID } from "node:crypto";
import PouchDB from "pouchdb";
import memory from "pouchdb-adapter-memory";

PouchDB.plugin(memory);

export const memoryDb = () => new PouchDB(randomUUID(), { adapter: "memory" });
