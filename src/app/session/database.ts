import idb from "pouchdb-adapter-idb";
import PouchDB from "pouchdb-core";

const Database = PouchDB.plugin(idb);

/** A new connection to the one database that holds this browser's book, or to a scratch one. */
export function connect(name = "billfold") {
  return new Database(name, { adapter: "idb" });
}
