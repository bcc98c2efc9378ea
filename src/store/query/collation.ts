import { collate } from "pouchdb-collate";

export { normalizeKey } from "pouchdb-collate";

export function compareText(a: string, b: string): number {
  return a === b ? 0 : a < b ? -1 : 1;
}

/** PouchDB's order of keys. Arrays are walked here because `collate` copies both sides on every call. */
export function compareKeys(a: unknown, b: unknown): number {
  if (typeof a === "string" && typeof b === "string") return compareText(a, b);
  if (!Array.isArray(a) || !Array.isArray(b)) return collate(a ?? null, b ?? null);
  const shared = Math.min(a.length, b.length);
  for (let at = 0; at < shared; at++) {
    const order = compareKeys(a[at], b[at]);
    if (order !== 0) return order;
  }
  return a.length - b.length;
}
