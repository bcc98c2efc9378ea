/** The columns of a book's CSV, which has a row for each posting. Rows of one transaction share its `number`. */
export const COLUMNS = [
  "number",
  "date",
  "description",
  "account",
  "amount",
  "currency",
  "cost",
  "cost_currency",
  "status",
  "posting_note",
  "notes",
  "tags",
  "id",
  "bank_ids",
] as const;

export type Column = (typeof COLUMNS)[number];

// A spreadsheet may save the file again with other separators, or with every cell quoted.
const HEADER = new RegExp(`^\\ufeff?"?${COLUMNS.slice(0, 8).join('"?([,;\\t])"?')}\\b`);

/** The separator of a CSV that Billfold exported; `undefined` for any other text. */
export const separatorOf = (text: string): string | undefined => HEADER.exec(text)?.[1];

export const isBookCsv = (text: string): boolean => separatorOf(text) !== undefined;
