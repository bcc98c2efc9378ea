import type { NewDoc } from "../store/index.ts";
import type { Book } from "./book.ts";
import { type Change, toWrite } from "./commit.ts";
import type { Stubs } from "./stored.ts";
import type { BookRecords, BookTable, BookTables } from "./tables.ts";
import { freeName } from "./transactions.ts";

/** The receipts of every version, each once. Choosing a wording is no reason to lose a photo. */
function allReceipts(versions: object[]): Stubs {
  const all: Stubs = {};
  const digests = new Set<string>();
  for (const version of versions) {
    const stubs = ("_attachments" in version ? version._attachments : {}) as Stubs;
    for (const [name, stub] of Object.entries(stubs)) {
      if (all[name]?.digest === stub.digest || (version !== versions[0] && digests.has(stub.digest)))
        continue;
      all[freeName(name, new Set(Object.keys(all)))] = stub;
      digests.add(stub.digest);
    }
  }
  return all;
}

/** Ends a conflict with one of its versions, a blend of them, or `null` to delete the record. */
export async function resolveConflict<Name extends BookTable>(
  book: Book,
  table: Name,
  id: string,
  record: BookRecords[Name] | null,
): Promise<void> {
  let doc: NewDoc<BookTables[Name]> | null = null;
  if (record) {
    const conflict = await book.store.getConflictInfo(table, id);
    const attachments = allReceipts(conflict ? [conflict.winner, ...conflict.losers] : []);
    const write = toWrite({ table, put: { ...record, id }, attachments } as Change, book.entry(table, id));
    if ("put" in write) doc = write.put as NewDoc<BookTables[Name]>;
  }
  await book.store.resolveConflict(table, id, doc);
  await book.settled();
}
