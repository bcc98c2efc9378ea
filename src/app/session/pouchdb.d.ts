// The little of PouchDB that the app calls itself.
declare module "pouchdb-core" {
  type Database = import("../../store/index.ts").PouchDatabase;

  interface PouchDB {
    new (name: string, options: { adapter: string }): Database & { destroy(): Promise<unknown> };
    plugin(plugin: unknown): PouchDB;
  }

  const PouchDB: PouchDB;
  export default PouchDB;
}

declare module "pouchdb-adapter-idb" {
  const plugin: unknown;
  export default plugin;
}
