import { FormatError } from "./errors.ts";

const MEGABYTE = 1024 * 1024;

/** Far above real files. Anything beyond them is refused before it is parsed. */
export const LIMITS = {
  /** Any file. A whole book with its receipts is the largest kind. */
  fileBytes: 256 * MEGABYTE,
  /** A bank's file. */
  statementBytes: 64 * MEGABYTE,
  /** All that is unpacked from one workbook or archive. */
  unpackedBytes: 200 * MEGABYTE,
  archiveEntries: 2_000,
  rows: 500_000,
  /** Of a CSV or QIF file, with the empty ones. */
  lines: 5_000_000,
  /** In a journal or an exported CSV. */
  transactions: 2_000_000,
  columns: 256,
  /** Rows times columns of one table. */
  cells: 10_000_000,
  /** Tables with different headers in one file or sheet. */
  tables: 100,
  /** Of XML, SGML or HTML. */
  elements: 4_000_000,
  /** Elements inside one another. */
  nesting: 64,
} as const;

/** Refuses a size beyond the limit. Call it with a file's size before loading the file. */
export function checkSize(bytes: number, limit: number = LIMITS.fileBytes, what = "The file"): void {
  if (bytes <= limit) return;
  throw new FormatError({
    message: `${what} is ${Math.ceil(bytes / MEGABYTE)} MB, over the limit of ${limit / MEGABYTE} MB. Export a shorter period.`,
  });
}

/** Refuses a count beyond the limit. */
export function checkCount(count: number, limit: number, things: string, line?: number): void {
  if (count <= limit) return;
  throw new FormatError({
    line,
    message: `The file is over the limit of ${limit.toLocaleString("en")} ${things}.`,
  });
}

/** How often a text holds `part`: a count to check before the work of parsing. */
export function occurrences(text: string, part: string): number {
  let count = 0;
  for (let at = text.indexOf(part); at !== -1; at = text.indexOf(part, at + 1)) count += 1;
  return count;
}
