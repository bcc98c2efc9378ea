declare module "pouchdb-collate" {
  export function collate(a: unknown, b: unknown): number;
  /** A deep copy in which dates are text, and `undefined`, `NaN` and infinities are `null`. */
  export function normalizeKey(key: unknown): unknown;
}
