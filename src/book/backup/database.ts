import type { PouchDatabase } from "../../store/index.ts";
import type { SealedDocument } from "./file.ts";

/** The PouchDB calls that a backup makes. */
interface Calls {
  allDocs(options?: object): Promise<{ rows: { key: string; doc?: SealedDocument | null }[] }>;
  bulkDocs(docs: SealedDocument[]): Promise<{ error?: unknown; message?: string }[]>;
}

export const callsOf = (db: PouchDatabase): Calls => db as unknown as Calls;

/** Makes a new, empty database for a short while. It only ever holds sealed documents. */
export type Scratch = () => PouchDatabase & { destroy(): Promise<unknown> };

/** In one call, which PouchDB makes one transaction. */
export async function storeDocuments(db: PouchDatabase, documents: SealedDocument[]): Promise<void> {
  const refusal = (await callsOf(db).bulkDocs(documents)).find(({ error }) => error);
  if (refusal) throw new Error(`The backup could not be stored: ${refusal.message}`);
}
