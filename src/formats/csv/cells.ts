/*
 * A spreadsheet runs a cell that starts with = + - or @, so such text gets an apostrophe first. One that
 * expects semicolons starts a new cell after each semicolon or line break, so those count as starts too.
 * Text that itself starts with an apostrophe gets another, which makes the guard reversible.
 */
const RISKY_START = /^(?=[\s'=+@＝＋－＠-]|"+[=+@-])|(?<=[;\t\r\n])(?=[ "]{0,20}['=+@-])/g;
const GUARD = /(?<=^|[;\t\r\n])'/g;

export const guardText = (text: string): string => text.replace(RISKY_START, "'");
export const unguardText = (cell: string): string => cell.replace(GUARD, "");

export const quoteCell = (cell: string): string =>
  /[",;\t\r\n]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell;

const splitOnCommas = (cell: string) =>
  cell
    .split(",")
    .map((item) => item.trim())
    .filter(Boolean);

/** `a, b`; or a JSON list, if an item would not survive that. */
export function joinList(items: readonly string[] = []): string {
  const isPlain = items.every((item) => item !== "" && item === item.trim() && !/^\[|,/.test(item));
  return isPlain ? items.join(", ") : JSON.stringify(items);
}

export function splitList(cell: string): string[] {
  if (!cell.startsWith('["')) return splitOnCommas(cell);
  try {
    return (JSON.parse(cell) as unknown[]).map((item) =>
      typeof item === "string" ? item : JSON.stringify(item),
    );
  } catch {
    return splitOnCommas(cell);
  }
}
