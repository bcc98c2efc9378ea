import type { Transaction } from "../../ledger/transaction.ts";
import type { Decision, ImportRow, RowAction } from "./types.ts";

/** What will be done with a row; `undefined` for a match that still waits for the person's word. */
export function actionFor(row: ImportRow, decision: Decision | undefined): RowAction | undefined {
  const action = decision?.action;
  if (action && (action !== "link" || row.match)) return action;
  if (row.status === "match") return undefined;
  return row.status === "new" ? "add" : "leave";
}

/** Whether the row has one other side that the person can choose. */
export const takesCategory = (row: ImportRow): boolean =>
  row.bank !== undefined && row.transaction.postings.length === 2;

/** The transaction that adding a row writes. The preview shows this very value. */
export function transactionFor(row: ImportRow, decision: Decision | undefined): Transaction {
  const { transaction } = row;
  const account = decision?.category;
  if (!account || !takesCategory(row)) return transaction;
  const postings = transaction.postings.map((posting) =>
    posting.bankIds ? posting : { ...posting, account },
  );
  return { ...transaction, postings };
}
