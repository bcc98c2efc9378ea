// As much of @types/pouchdb as the samples use. The package itself redeclares Node's Buffer.
declare namespace PouchDB {
  // biome-ignore lint/complexity/noBannedTypes: spelt as in @types/pouchdb, so that the plugin's part merges.
  interface Database<Content extends {} = {}> {
    readonly name: string;
    info(): Promise<object>;
    get(id: string): Promise<Content>;
    put(doc: object): Promise<object>;
    allDocs(): Promise<object>;
    bulkDocs(docs: object[]): Promise<object[]>;
    changes(): object;
  }
}

declare module "pouchdb" {
  const Static: { new (name: string): PouchDB.Database; plugin(plugin: object): void };
  export default Static;
}
