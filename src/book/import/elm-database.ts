import { readElm } from "../../formats/json/elm.ts";
import type { BookReading } from "../../formats/reading.ts";
import type { PouchDatabase, WriteOptions } from "../../store/index.ts";
import type { Book } from "../book.ts";

export interface ElmLogin extends WriteOptions {
  /** Needed if the Elm Expenses book is encrypted. */
  passphrase?: string;
  auth?: { username: string; password: string };
}

/** Reads an Elm Expenses database like its JSON file. Neither it nor the book is written to. */
export async function readElmDatabase(
  book: Book,
  source: string | PouchDatabase,
  login: ElmLogin = {},
): Promise<BookReading> {
  const entries: object[] = [];
  const { failures, conflicts } = await book.store.importFrom(source, {
    ...login,
    transform({ doc }) {
      entries.push({ ...doc, id: doc._id });
      return null;
    },
  });
  const warnings = [
    ...failures.map(
      ({ docId, error }) => `Document ${docId} cannot be read and is left out. ${error.message}`,
    ),
    ...conflicts.map((id) => `Document ${id} has rival versions. Only the one in use is read.`),
  ];
  return { ...readElm(entries), warnings: warnings.map((message) => ({ message })) };
}
