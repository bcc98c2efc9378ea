import type { Amount, CalendarDate, DecimalString, Transaction } from "../ledger/transaction.ts";

export type DateOrder = "dmy" | "mdy" | "ymd";
export type DecimalMark = "." | ",";

/** What the person has settled that a file leaves open. */
export interface ReadOptions {
  /** Applies where the file names no currency. */
  currency?: string;
  dateOrder?: DateOrder;
  decimalMark?: DecimalMark;
  /** Called with the share of the file read so far, from 0 to 1. */
  onProgress?: (done: number) => void;
}

/** A remark on one place in a file. */
export interface Remark {
  /** Counted from 1; absent where the format has no lines to speak of. */
  line?: number;
  message: string;
}

/** One movement on a bank statement, signed from the account holder's side. */
export interface BankRow extends Amount {
  line?: number;
  date: CalendarDate;
  description: string;
  notes?: string;
  /** The bank's own id for the row, where the format has one that is meant to be unique. */
  reference?: string;
  /** The other side, where the file names it; the amounts sum to the row's. */
  splits?: { account: string; amount: DecimalString; note?: string }[];
}

/** The rows of one account. */
export interface Statement {
  /** The file's own name or number for the account. */
  account?: string;
  rows: BankRow[];
}

/** A bank's file: one side of each movement. */
export interface StatementReading {
  kind: "statement";
  format: "csv" | "xlsx" | "ofx" | "qif" | "camt";
  statements: Statement[];
  /** Rows that hold no booked movement, each with the reason. */
  skipped: Remark[];
  warnings: Remark[];
}

/** A file of whole, balanced transactions. */
export interface BookReading {
  kind: "book";
  format: "billfold" | "elm" | "journal" | "beancount";
  transactions: Transaction[];
  warnings: Remark[];
}

export type Reading = StatementReading | BookReading;
