import { AmbiguityError, FormatError, quote } from "../errors.ts";
import type { ReadOptions, Remark, Statement, StatementReading } from "../reading.ts";
import { scanDate } from "../statement/dates.ts";
import { mergeStatements } from "../statement/statements.ts";
import { splitCsv } from "./csv.ts";
import { cellOf, type Grid, looksLikeMovement, type Row } from "./grid.ts";
import { readHeading } from "./headers.ts";
import { readTable, type TableReading } from "./read-table.ts";
import { findTables, type Table } from "./tables.ts";
import { restateTransferList } from "./transfer-list.ts";

interface Found {
  grid: Grid;
  table: Table;
  preamble: Row[];
  rows: Row[];
}

/** Reads text whose cells are separated by commas, semicolons, tabs or bars. */
export function readCsv(text: string, options: ReadOptions): StatementReading {
  return readGrids([splitCsv(text, (done) => options.onProgress?.(done * 0.3))], "csv", options);
}

/** Reads the statements in a file's sheets. The largest table is the one whose layout can be corrected. */
export function readGrids(
  grids: readonly Grid[],
  format: "csv" | "xlsx",
  options: ReadOptions,
): StatementReading {
  const reading: StatementReading = { kind: "statement", format, statements: [], skipped: [], warnings: [] };
  const placed = (grid: Grid, remarks: readonly Remark[]) =>
    remarks.map((remark) =>
      grids.length > 1
        ? { ...remark, message: `Sheet ${quote(grid.name ?? "")}: ${remark.message}` }
        : remark,
    );
  const notes: Record<"skipped" | "warnings", Remark[][]> = { skipped: [], warnings: [] };
  const passOver = (grid: Grid, rows: readonly Row[], why: string) => {
    const skipped = rows.map(({ line, cells }) => ({
      line,
      message: `${why}: ${quote(cells.filter(Boolean).join(" "))}`,
    }));
    notes.skipped.push(placed(grid, skipped));
  };

  const found = grids.map(restateTransferList).flatMap((grid): Found[] => {
    const { preamble, tables } = findTables(grid);
    passOver(grid, preamble, "Not a transaction");
    return tables.map((table, at) => ({
      grid,
      table,
      preamble: at === 0 ? preamble : [],
      rows: table.blocks.flatMap(({ rows }) => rows),
    }));
  });
  const weight = ({ table, rows }: Found) => rows.length + (hasDescriptions(table) ? 1e6 : 0);
  const [main] = found.filter(({ rows }) => rows.length > 0).toSorted((a, b) => weight(b) - weight(a));
  if (!main && found.length === 0) throw noTable(grids);

  const read = new Map<Found, TableReading>();
  for (const one of main ? [main, ...found.filter((other) => other !== main)] : []) {
    const { grid, table, preamble, rows } = one;
    const alike = table.names.length > 0 && table.names.join() === main?.table.names.join();
    const movement = rows.find(({ cells }) => looksLikeMovement(cells));
    if (one !== main && !(movement && (alike || hasDescriptions(table)))) {
      passOver(grid, rows, "In another table");
      const message = "This table has dates and amounts but no descriptions, and was left out as a summary.";
      if (movement) notes.warnings.push(placed(grid, [{ line: movement.line, message }]));
      continue;
    }
    const mainLayout = main && read.get(main)?.layout;
    const own = one === main || alike ? options : { ...options, columns: undefined, spending: undefined };
    try {
      read.set(one, readOrBorrow(table, preamble, own, mainLayout));
    } catch (error) {
      if (!(error instanceof FormatError) || grids.length === 1) throw error;
      throw Object.assign(new FormatError(placed(grid, error.problems)), { layout: error.layout });
    }
    notes.warnings.push(placed(grid, strayRows(preamble, read.get(one))));
  }

  const filled = found.filter((one) => read.get(one)?.parts.length);
  const parts = found.flatMap((one): Statement[] => {
    const result = read.get(one);
    if (!result) return [];
    notes.skipped.push(placed(one.grid, result.skipped));
    notes.warnings.push(placed(one.grid, result.warnings));
    const title = grids.length > 1 ? one.grid.name : one.table.blocks[0]?.caption.title;
    return result.parts.map((part) =>
      filled.length > 1 ? { ...part, account: part.account ?? title } : part,
    );
  });
  const skipped = notes.skipped.flat();
  return {
    ...reading,
    statements: mergeStatements(parts),
    skipped: grids.length > 1 ? skipped : skipped.sort((a, b) => (a.line ?? 0) - (b.line ?? 0)),
    warnings: notes.warnings.flat(),
    layout: main && read.get(main)?.layout,
  };
}

/** A small table that cannot settle its dates or amounts writes them like the file's main table. */
function readOrBorrow(
  table: Table,
  preamble: Row[],
  options: ReadOptions,
  main: TableReading["layout"] | undefined,
) {
  try {
    return readTable(table, preamble, options);
  } catch (error) {
    if (!(error instanceof AmbiguityError) || !main) throw error;
    return readTable(table, preamble, {
      ...options,
      dateOrder: main.dateOrder,
      decimalMark: main.decimalMark,
    });
  }
}

function hasDescriptions({ names }: Table): boolean {
  return names
    .map(readHeading)
    .some(({ meanings }) => meanings.has("payee") || meanings.has("text") || meanings.has("memo"));
}

/** Sorting a file in a spreadsheet can move its header down among the rows. */
function strayRows(preamble: readonly Row[], reading: TableReading | undefined): Remark[] {
  const columns = reading?.layout.columns ?? [];
  const date = columns.findIndex(({ role }) => role === "date");
  return preamble
    .filter(
      (row) =>
        scanDate(cellOf(row, date)) && looksLikeMovement(row.cells) && row.cells.length >= columns.length,
    )
    .map(({ line }) => ({
      line,
      message: "This row looks like a transaction but stands above the header, and was left out.",
    }));
}

function noTable(grids: readonly Grid[]): FormatError {
  const first = grids.find(({ rows }) => rows.length > 0)?.rows[0];
  if (!first) return new FormatError({ message: "The file holds no rows." });
  return new FormatError({
    line: first.line,
    message: `No table with a date (day, month and year) and an amount was found. The file starts with ${quote(first.cells.join(" "))}. Billfold reads CSV, XLSX, OFX, QIF, CAMT.053, journals and its own JSON.`,
  });
}
