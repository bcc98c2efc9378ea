// The little of PouchDB that the app calls itself.
declare module "pouchdb-core" {
  type Database = import("../../store/index.ts").PouchDatabase;

  interface Connection {
    get(id: string): Promise<object>;
    put(doc: { _id: string }): Promise<{ rev: string }>;
    remove(id: string, rev: string): Promise<unknown>;
    destroy(): Promise<unknown>;
  }

  interface PouchDB {
    new (name: string, options: { adapter: string }): Connection & Database;
    plugin(plugin: unknown): PouchDB;
  }

  const PouchDB: PouchDB;
  export default PouchDB;
}

declare module "pouchdb-adapter-idb" {
  const plugin: unknown;
  export default plugin;
}
