import { ValidationError } from "../errors.ts";

export type Json = null | boolean | number | string | Json[] | JsonObject;
export interface JsonObject {
  [field: string]: Json;
}

const MAX_DEPTH = 100;

/** Plain assignment to `__proto__` would change the object's kind instead of setting a field. */
export function setField<Value>(target: Record<string, Value>, field: string, value: Value): void {
  if (field !== "__proto__") target[field] = value;
  else Object.defineProperty(target, field, { value, enumerable: true, writable: true, configurable: true });
}

/** Makes a shallow copy deep, in place. */
export function detach(copy: JsonObject): JsonObject {
  for (const field in copy) {
    const value = copy[field];
    if (typeof value === "object" && value !== null) copy[field] = copyJson(value);
  }
  return copy;
}

export function copyJson(value: Json): Json {
  if (typeof value !== "object" || value === null) return value;
  return Array.isArray(value) ? value.map(copyJson) : detach({ ...value });
}

/** Equality that ignores the order of fields. */
export function equalJson(a: Json | undefined, b: Json | undefined): boolean {
  if (a === b) return true;
  if (typeof a !== "object" || typeof b !== "object" || a === null || b === null) return false;
  if (Array.isArray(a) || Array.isArray(b)) {
    return (
      Array.isArray(a) && Array.isArray(b) && a.length === b.length && a.every((x, i) => equalJson(x, b[i]))
    );
  }
  const fields = Object.keys(a);
  return (
    fields.length === Object.keys(b).length &&
    fields.every((field) => Object.hasOwn(b, field) && equalJson(a[field], b[field]))
  );
}

function refuse(field: string, what: string): never {
  throw new ValidationError(`The field "${field}" holds ${what}, which JSON cannot store.`);
}

/**
 * Copies a value as it will read back from storage. A date becomes its ISO text and `undefined` is
 * left out, as in PouchDB; what JSON would silently turn into something else is refused.
 */
export function toJson(value: unknown, field: string, depth = 0): Json | undefined {
  if (typeof value === "string" || typeof value === "boolean" || value === null || value === undefined)
    return value;
  if (typeof value === "number") return Number.isFinite(value) ? value + 0 : refuse(field, String(value));
  if (typeof value !== "object") return refuse(field, `a ${typeof value}`);
  if (depth >= MAX_DEPTH) return refuse(field, `a cycle or more than ${MAX_DEPTH} levels`);
  if (Array.isArray(value)) {
    const items: Json[] = new Array(value.length);
    for (let at = 0; at < value.length; at++) items[at] = toJson(value[at], field, depth + 1) ?? null;
    return items;
  }
  if (Object.getPrototypeOf(value) !== Object.prototype) {
    if (value instanceof Date && Number.isNaN(value.getTime())) return refuse(field, "an invalid date");
    if (ArrayBuffer.isView(value)) return refuse(field, "bytes (use an attachment)");
    if ("toJSON" in value && typeof value.toJSON === "function")
      return toJson(value.toJSON(), field, depth + 1);
    const kind = Object.prototype.toString.call(value).slice(8, -1);
    if (kind !== "Object") return refuse(field, `a ${kind}`);
  }
  const copy: JsonObject = {};
  for (const name of Object.keys(value)) {
    const item = toJson((value as Record<string, unknown>)[name], name, depth + 1);
    if (item !== undefined) setField(copy, name, item);
  }
  return copy;
}
