import { EncryptedPouch, type PouchDatabase, type WriteOptions } from "../../store/index.ts";
import { callsOf } from "./database.ts";
import { headerLine } from "./file.ts";

const DOCUMENTS_PER_READ = 16;

/**
 * The book in `db` as one encrypted file, receipts included. It is the store's own sealed documents,
 * so it opens with the passphrase or recovery key that the book has now.
 */
export async function writeBackup(db: PouchDatabase, { onProgress }: WriteOptions = {}): Promise<Blob> {
  if ((await EncryptedPouch.inspect(db)) !== "passphrase") {
    throw new Error("A backup is opened with the book's passphrase, and this book has none. Add one first.");
  }
  const lines = new Map<string, Blob>();
  for (;;) {
    // Keys first and receipts last, so that a file cut short loses the least.
    const ids = (await callsOf(db).allDocs({ descending: true })).rows
      .map(({ key }) => key)
      .filter((id) => !id.startsWith("_"));
    const unread = ids.filter((id) => !lines.has(id));
    for (let at = 0; at < unread.length; at += DOCUMENTS_PER_READ) {
      onProgress?.({ done: lines.size, total: ids.length });
      const keys = unread.slice(at, at + DOCUMENTS_PER_READ);
      for (const { key, doc } of (await callsOf(db).allDocs({ keys, include_docs: true })).rows) {
        if (doc) lines.set(key, new Blob([JSON.stringify({ ...doc, _rev: undefined }), "\n"]));
      }
    }
    // A document that is gone was merged into one that the list does not have, so list them again.
    const found = ids.flatMap((id) => lines.get(id) ?? []);
    if (found.length === ids.length) {
      return new Blob([headerLine(ids.length), ...found], { type: "application/octet-stream" });
    }
  }
}
