import idb from "pouchdb-adapter-idb";
import PouchDB from "pouchdb-core";

const Database = PouchDB.plugin(idb);

/** A new connection to the one database that holds this browser's book. */
export function connect() {
  return new Database("billfold", { adapter: "idb" });
}
