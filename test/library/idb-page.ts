import idb from "pouchdb-adapter-idb";
import PouchDB from "pouchdb-core";
import { caseNames, runCase } from "./adapter-suite.ts";

PouchDB.plugin(idb);
globalThis.suite = { caseNames, run: (name) => runCase(name, PouchDB, "idb") };
