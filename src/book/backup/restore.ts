import { FormatError } from "../../formats/errors.ts";
import type { BookReading, Remark } from "../../formats/reading.ts";
import { type Credential, EncryptedPouch, type PouchDatabase } from "../../store/index.ts";
import { Book } from "../book.ts";
import { contentsOf } from "../contents.ts";
import type { BookTables } from "../tables.ts";
import { type Scratch, storeDocuments } from "./database.ts";
import type { Backup, SealedDocument } from "./file.ts";

const isKey = ({ _id }: SealedDocument) => _id.startsWith("k-");

async function withBook<Result>(
  documents: SealedDocument[],
  credential: NonNullable<Credential>,
  scratch: Scratch,
  use: (book: Book) => Promise<Result>,
): Promise<Result> {
  // Any passphrase would open a database without keys, as a new and empty book.
  if (!documents.some(isKey)) {
    throw new FormatError({ message: "This backup is damaged: the part that holds its key is missing." });
  }
  const db = scratch();
  try {
    await storeDocuments(db, documents);
    const store = new EncryptedPouch<BookTables>(db, credential);
    try {
      return await use(await Book.open(store));
    } finally {
      await store.close();
    }
  } finally {
    await db.destroy();
  }
}

/**
 * Makes an empty database the backed-up book, history and all, so that it can sync with the book's
 * other devices as before. A wrong passphrase rejects with `WrongPassphraseError` and writes nothing.
 */
export async function restoreBackup(
  db: PouchDatabase,
  { documents }: Backup,
  credential: NonNullable<Credential>,
  scratch: Scratch,
): Promise<void> {
  await withBook(documents.filter(isKey), credential, scratch, async () => {});
  if ((await EncryptedPouch.inspect(db)) !== "empty") {
    throw new Error("There is a book here already. Import the backup into it instead.");
  }
  await storeDocuments(db, documents);
}

/** Reads a backup like any other file, to import what it has into a book that exists. */
export function readingOfBackup(
  { documents, missing }: Backup,
  credential: NonNullable<Credential>,
  scratch: Scratch,
): Promise<BookReading> {
  return withBook(documents, credential, scratch, async (book) => {
    const warnings: Remark[] = [];
    const warn = (message: string) => void warnings.push({ message });
    if (missing > 0) warn("The backup is cut short or damaged, so some of the book may be missing from it.");
    const { problems, conflicts } = book.snapshot();
    for (const { message } of problems) warn(`Part of the backup cannot be read. ${message}`);
    if (conflicts.length > 0)
      warn("The backup has open conflicts. Only the version that was in use is read.");
    return { ...(await contentsOf(book, warn)), warnings };
  });
}
