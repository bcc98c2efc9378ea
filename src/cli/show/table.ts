import { printable } from "./text.ts";

const WIDE = /[\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\uff01-\uff60\p{Emoji_Presentation}]/gu;
/** One long description should not push every other row's figures off the screen. */
const MAX_PADDED = 44;

/** How many of a terminal's cells a text takes. */
function widthOf(text: string): number {
  return /^[ -~]*$/.test(text) ? text.length : [...text.replace(/\p{M}/gu, "").replace(WIDE, "..")].length;
}

/** Rows as lines with their columns in line. `alignment` has an `l` or `r` for each column. */
export function tableLines(rows: readonly (readonly string[])[], alignment: string): string[] {
  const cleaned = rows.map((row) => row.map(printable));
  const widths = [...alignment].map((_, column) =>
    Math.min(
      MAX_PADDED,
      cleaned.reduce((most, row) => Math.max(most, widthOf(row[column] ?? "")), 0),
    ),
  );
  const padded = (cell: string, column: number) => {
    const gap = " ".repeat(Math.max(0, (widths[column] ?? 0) - widthOf(cell)));
    return alignment[column] === "r" ? gap + cell : cell + gap;
  };
  return cleaned.map((row) => row.map(padded).join("  ").trimEnd());
}
