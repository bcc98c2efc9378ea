import Papa from "papaparse";
import type { Posting, Transaction } from "../../ledger/transaction.ts";
import { checkCount, LIMITS } from "../limits.ts";
import { type Contents, toReading } from "../plain-text/contents.ts";
import { quoted, Refusal, Remarks } from "../plain-text/remarks.ts";
import type { BookReading, ReadOptions } from "../reading.ts";
import { splitList, unguardText } from "./cells.ts";
import { type Column, separatorOf } from "./columns.ts";

type Row = (column: Column) => string;

/** A spreadsheet that separates with semicolons also writes a decimal comma. */
function readAmount(cell: string, separator: string): string {
  const amount = separator === ";" ? cell.replace(",", ".") : cell;
  if (!/^-?\d+(?:\.\d+)?$/.test(amount))
    throw new Refusal(`${quoted(cell)} is not an amount such as -19.90.`);
  return amount;
}

function readPosting(row: Row, separator: string): Posting {
  const posting: Posting = {
    account: row("account"),
    amount: readAmount(row("amount"), separator),
    currency: row("currency"),
  };
  if (row("cost"))
    posting.cost = { amount: readAmount(row("cost"), separator), currency: row("cost_currency") };
  const status = row("status");
  if (status === "cleared" || status === "reconciled") posting.status = status;
  else if (status)
    throw new Refusal(`The status ${quoted(status)} must be "cleared", "reconciled" or empty.`);
  if (row("bank_ids")) posting.bankIds = splitList(row("bank_ids"));
  if (row("posting_note")) posting.note = row("posting_note");
  return posting;
}

function readTransaction(row: Row): Transaction {
  const transaction: Transaction = {
    id: row("id"),
    date: row("date"),
    description: row("description"),
    postings: [],
  };
  if (row("notes")) transaction.notes = row("notes");
  if (row("tags")) transaction.tags = splitList(row("tags"));
  return transaction;
}

const SHARED: Column[] = ["date", "description", "notes", "tags"];

/** Reads a CSV that `writeBookCsv` wrote. Its rows may have been sorted or edited since. */
export function readBookCsv(whole: string, options: ReadOptions = {}): BookReading {
  const text = whole.replace(/^\ufeff/, "");
  const separator = separatorOf(text) ?? ",";
  const remarks = new Remarks();
  const entries = new Map<string, Contents["entries"][number] & { first: Row }>();
  let header: string[] | undefined;
  let [line, start] = [1, 0];

  function addRow(cells: string[], names: string[], place: { line: number }): void {
    if (cells.length > names.length)
      throw new Refusal(`The row has ${cells.length} cells, not ${names.length}.`);
    const row: Row = (column) => unguardText(cells[names.indexOf(column)] ?? "");
    const entry = entries.get(row("number")) ?? { place, transaction: readTransaction(row), first: row };
    const differing = SHARED.find((column) => row(column) && row(column) !== entry.first(column));
    if (differing) {
      throw new Refusal(
        `This row has the same number as line ${entry.place.line}, but differs in its ${differing}.`,
      );
    }
    entry.transaction.postings.push(readPosting(row, separator));
    checkCount(entries.set(row("number"), entry).size, LIMITS.transactions, "transactions", place.line);
  }

  Papa.parse<string[]>(text, {
    delimiter: separator,
    newline: /\r\n|\r|\n/.exec(text)?.[0] as "\r\n" | "\r" | "\n" | undefined,
    step({ data: cells, errors, meta }) {
      const place = { line };
      for (; start < meta.cursor; start++) {
        if (text[start] === "\n" || (text[start] === "\r" && text[start + 1] !== "\n")) line++;
      }
      if (place.line % 20_000 === 0) options.onProgress?.(start / text.length);
      const names = header;
      if (errors.length > 0) remarks.refuse(place, "A quotation mark is out of place or not closed.");
      else if (!names) header = cells;
      else if (cells.some(Boolean)) remarks.attempt(place, () => addRow(cells, names, place));
    },
  });
  remarks.stopIfRefused();
  const contents = { entries: [...entries.values()], prices: [], accounts: [], currencyNames: new Map() };
  return toReading("billfold-csv", contents, remarks);
}
