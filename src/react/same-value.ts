import { useEffect, useRef } from "react";

/** Equality by content, for options and results. Functions, maps and the like go by identity. */
export function sameValue(a: unknown, b: unknown): boolean {
  if (Object.is(a, b)) return true;
  if (typeof a !== "object" || typeof b !== "object" || a === null || b === null) return false;
  if (Object.getPrototypeOf(a) !== Object.getPrototypeOf(b)) return false;
  if (Array.isArray(a) && Array.isArray(b)) {
    return a.length === b.length && a.every((item, at) => sameValue(item, b[at]));
  }
  if (a instanceof Date) return Object.is(Number(a), Number(b));
  if (a instanceof RegExp || a instanceof Error) return String(a) === String(b);
  if (Object.prototype.toString.call(a) !== "[object Object]") return false;
  const fields = Object.keys(a);
  return (
    fields.length === Object.keys(b).length &&
    fields.every(
      (field) => Object.hasOwn(b, field) && sameValue(Reflect.get(a, field), Reflect.get(b, field)),
    )
  );
}

/** Returns the same object for as long as `value` has the same content. */
export function useSameValue<Value>(value: Value): Value {
  const committed = useRef(value);
  const same = sameValue(committed.current, value) ? committed.current : value;
  useEffect(() => {
    committed.current = same;
  });
  return same;
}
