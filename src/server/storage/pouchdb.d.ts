// What the server and the CLI use of PouchDB. Installing the published typings would redeclare
// Node's Buffer in a way that breaks every other use of it.
declare module "pouchdb" {
  interface Change {
    id: string;
    seq: number;
    deleted?: boolean;
    changes: { rev: string }[];
    doc?: unknown;
  }

  interface Changes extends Promise<unknown> {
    on(event: "change", listener: (change: Change) => void): Changes;
  }

  type WriteResult = { ok: true; id: string; rev: string } | { id: string; name: string; message: string };

  export default class PouchDB {
    constructor(name: string, options?: object);
    readonly name: string;
    info(): Promise<{ doc_count: number; update_seq: number }>;
    get<Doc>(id: string, options?: object): Promise<Doc>;
    getAttachment(id: string, name: string, options?: object): Promise<Buffer>;
    put(doc: object): Promise<{ rev: string }>;
    allDocs(options?: object): Promise<unknown>;
    bulkDocs(docs: object[], options?: object): Promise<WriteResult[]>;
    changes(options: object): Changes;
    close(): Promise<void>;
    destroy(): Promise<unknown>;
  }
}
