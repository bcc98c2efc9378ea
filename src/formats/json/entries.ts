import type { Transaction } from "../../ledger/transaction.ts";
import { transactionProblem } from "../../ledger/validation.ts";
import { quote } from "../errors.ts";
import type { ReadOptions, Remark } from "../reading.ts";
import { isObject } from "./parse.ts";

const MAX_ID_LENGTH = 512;
const ENTRIES_PER_REPORT = 2_000;

/** A fault in one entry. The rest of the file is still checked, so that every fault is named. */
export class EntryProblem extends Error {}

/** `Entry 3 (2024-02-29 "Pizza")`: enough to find it, since such files are often one long line. */
function nameOf(entry: unknown, index: number): string {
  const { date, description } = isObject(entry) ? entry : {};
  const hints = [
    typeof date === "string" && /^[\d-]{1,10}$/.test(date) ? date : "",
    typeof description === "string" && description ? quote(description) : "",
  ].filter(Boolean);
  return `Entry ${index + 1}${hints.length > 0 ? ` (${hints.join(" ")})` : ""}`;
}

/** What would stop a record of any kind from being stored as it is. */
export function storageProblem(record: Record<string, unknown>): string | undefined {
  if (typeof record.id === "string" && record.id.length > MAX_ID_LENGTH)
    return `The id is longer than ${MAX_ID_LENGTH} characters.`;
  for (const field in record) {
    if (field[0] === "_") return `The field ${quote(field)} is not allowed: no name may start with "_".`;
  }
  return undefined;
}

/** Turns a file's entries into checked transactions, adding a remark to `problems` for each that fails. */
export function readEntries(
  entries: readonly unknown[],
  convert: (entry: Record<string, unknown>, index: number) => Record<string, unknown>,
  problems: Remark[],
  { onProgress }: ReadOptions,
): Transaction[] {
  const transactions: Transaction[] = [];
  const indexOfId = new Map<unknown, number>();
  const problemOf = (entry: unknown, index: number): string | undefined => {
    if (!isObject(entry)) return "It is not a transaction.";
    const converted = convert(entry, index);
    const problem = transactionProblem(converted)?.message ?? storageProblem(converted);
    if (problem) return problem;
    const first = indexOfId.get(converted.id);
    if (first !== undefined) return `It has the same id as entry ${first + 1}.`;
    if (converted.id !== "") indexOfId.set(converted.id, index);
    transactions.push(converted as unknown as Transaction);
    return undefined;
  };
  for (const [index, entry] of entries.entries()) {
    if (index % ENTRIES_PER_REPORT === 0) onProgress?.(index / entries.length);
    let problem: string | undefined;
    try {
      problem = problemOf(entry, index);
    } catch (error) {
      if (!(error instanceof EntryProblem)) throw error;
      problem = error.message;
    }
    if (problem) problems.push({ message: `${nameOf(entry, index)}: ${problem}` });
  }
  onProgress?.(1);
  return transactions;
}
