import { commitImport, planImport } from "../../src/book/import/index.ts";
import { Book } from "../../src/book/index.ts";
import { readFile } from "../../src/formats/read-file.ts";
import { memoryDb, openStore } from "./stores.ts";

export const BANK = "Assets:Bank:Checking";

/** A book on the memory adapter, closed with the test. */
export const openBook = (db = memoryDb()) => Book.open(openStore(db).store);

/** Brings books into step through one server, which it returns for the next time. */
export async function meet(books, server = memoryDb()) {
  for (const book of [...books, ...books]) {
    await book.store.connectRemote({ url: server, manual: true });
    await book.store.syncNow();
    await book.settled();
  }
  return server;
}

/** A bank's CSV from rows such as `"2024-03-01,Coffee,-3.50"`. */
export const statement = (...rows) => ["Date,Description,Amount", ...rows].join("\n");

export async function plan(book, file, options = {}) {
  const text = typeof file === "string" ? file : JSON.stringify(file);
  const reading = await readFile(new TextEncoder().encode(text), { currency: "USD" });
  return planImport(book, reading, { name: "file", account: BANK, ...options });
}

export async function importFile(book, file, { account = BANK, ...options } = {}) {
  return commitImport(book, await plan(book, file, { account }), options);
}

/** A line for each transaction, sorted: `2024-03-01 Coffee: Assets:Cash -3.50, Expenses:Food 3.50`. */
export const lines = (book) =>
  book.ledger
    .all()
    .map(
      ({ date, description, postings }) =>
        `${date} ${description}: ${postings
          .map((it) => `${it.account} ${it.amount}`)
          .sort()
          .join(", ")}`,
    )
    .sort();
