import type { Progress, ReadFailure } from "../types.ts";

/** A source document, decrypted, and the table it is bound for. Attachments are added afterwards. */
export interface ImportedRecord {
  table: string;
  doc: { _id: string; [field: string]: unknown };
}

export interface ImportOptions {
  /** The source's passphrase, if it is encrypted. Both of Encrypted Pouch's modes are tried. */
  passphrase?: string | undefined;
  /** The login for a source given by URL, unless the URL holds it. */
  auth?: { username: string; password: string } | undefined;
  /** The table for documents that name none: `transactions` for Elm Expenses, otherwise `docs`. */
  table?: string | undefined;
  /** Changes a record, or leaves it out by returning `null`. What it throws is reported as a failure. */
  transform?: ((record: ImportedRecord) => ImportedRecord | null) | undefined;
  /** Replace records that differ from the source, and bring back deleted ones. */
  overwrite?: boolean | undefined;
  /** Counts source documents. */
  onProgress?: ((progress: Progress) => void) | undefined;
}

export interface ImportReport {
  imported: number;
  /** Already in the store, with the same content. */
  unchanged: number;
  /** In the store with other content, or deleted there, and left so. */
  kept: { table: string; id: string }[];
  /** The ids of source documents in conflict. Only the winning revision of each was read. */
  conflicts: string[];
  /** What could not be read or was refused. All the rest was imported. */
  failures: ReadFailure[];
}
