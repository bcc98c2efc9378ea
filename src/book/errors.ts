import type { BookTable } from "./tables.ts";

/** A record was refused. Nothing was written. */
export class InvalidRecordError extends Error {
  override readonly name = "InvalidRecordError";
  readonly table: BookTable;
  readonly id: string;

  constructor(table: BookTable, id: string, problem: string) {
    super(problem);
    this.table = table;
    this.id = id;
  }
}

/** The book has moved on, and going ahead would overwrite newer work. Nothing was written. */
export class OutdatedError extends Error {
  override readonly name = "OutdatedError";
}
