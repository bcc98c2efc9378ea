import { readElmDocument } from "../../formats/json/elm.ts";
import type { BookReading } from "../../formats/reading.ts";
import type { PouchDatabase, WriteOptions } from "../../store/index.ts";
import type { Book } from "../book.ts";

export interface ElmLogin extends WriteOptions {
  /** Needed if the Elm Expenses book is encrypted. */
  passphrase?: string;
  auth?: { username: string; password: string };
}

/**
 * Reads an Elm Expenses database, writing neither to it nor to the book. A database is not as easily
 * mended as a file, so a faulty document is named in a warning and the rest is read.
 */
export async function readElmDatabase(
  book: Book,
  source: string | PouchDatabase,
  login: ElmLogin = {},
): Promise<BookReading> {
  const reading: BookReading = { kind: "book", format: "elm", transactions: [], warnings: [] };
  const { failures, conflicts } = await book.store.importFrom(source, {
    ...login,
    transform({ doc }) {
      const read = readElmDocument(doc);
      if ("postings" in read) reading.transactions.push(read);
      else reading.warnings.push(read);
      return null;
    },
  });
  const warn = (message: string) => reading.warnings.push({ message });
  for (const { docId, error } of failures) warn(`Document ${docId} is left out. ${error.message}`);
  for (const id of conflicts) warn(`Document ${id} has rival versions. Only the one in use is read.`);
  return reading;
}
