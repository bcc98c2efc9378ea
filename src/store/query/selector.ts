import { ValidationError } from "../errors.ts";
import { compareKeys, normalizeKey } from "./collation.ts";
import { pathOf, valueAt } from "./field-path.ts";

// pouchdb-selector-core is not used: it folds the parts of an $and into one and so matches documents
// that fail some of them, and it throws on a null inside a document.

export type Test = (value: unknown) => boolean;

const MAX_DEPTH = 100;
const TYPES = ["null", "boolean", "number", "string", "array", "object"];

function typeOf(value: unknown): string {
  return value === null ? "null" : Array.isArray(value) ? "array" : typeof value;
}

function isObject(value: unknown): value is Record<string, unknown> {
  return Object.prototype.toString.call(value) === "[object Object]";
}

function refuse(operator: string, needs: string): never {
  throw new ValidationError(`The selector's ${operator} needs ${needs}.`);
}

function listOf(operator: string, operand: unknown): unknown[] {
  return Array.isArray(operand) ? operand : refuse(operator, "an array");
}

function comparison(operand: unknown, holds: (order: number) => boolean): Test {
  if (operand instanceof RegExp || typeof operand === "function" || typeof operand === "bigint") {
    refuse("comparison", "a JSON value (for a pattern, use $regex)");
  }
  const wanted = normalizeKey(operand);
  return (value) => value !== undefined && holds(compareKeys(value, wanted));
}

function anyOf(operator: string, operand: unknown): Test {
  const wanted = new Set(listOf(operator, operand).map((item) => JSON.stringify(normalizeKey(item))));
  const isWanted: Test = (value) => wanted.has(JSON.stringify(value));
  return (value) => (Array.isArray(value) ? value.some(isWanted) : isWanted(value));
}

function patternOf(operand: unknown): RegExp {
  // With g or y a pattern would remember where it last matched, and skip documents.
  if (operand instanceof RegExp) return new RegExp(operand, operand.flags.replace(/[gy]/g, ""));
  if (typeof operand !== "string") return refuse("$regex", "a string or a RegExp");
  try {
    return new RegExp(operand);
  } catch (error) {
    return refuse("$regex", `a valid pattern (${String(error)})`);
  }
}

function operatorTest(operator: string, operand: unknown, depth: number): Test {
  const inner = (condition: unknown) => compile(condition, depth + 1);
  switch (operator) {
    case "$eq":
      return comparison(operand, (order) => order === 0);
    case "$gt":
      return comparison(operand, (order) => order > 0);
    case "$gte":
      return comparison(operand, (order) => order >= 0);
    case "$lt":
      return comparison(operand, (order) => order < 0);
    case "$lte":
      return comparison(operand, (order) => order <= 0);
    case "$ne": {
      const differs = comparison(operand, (order) => order !== 0);
      return (value) => differs(value ?? null);
    }
    case "$in":
    case "$nin": {
      const listed = anyOf(operator, operand);
      return (value) => value !== undefined && value !== null && listed(value) === (operator === "$in");
    }
    case "$all": {
      const tests = listOf(operator, operand).map((item) => operatorTest("$eq", item, depth));
      return (value) => Array.isArray(value) && tests.every((test) => value.some(test));
    }
    case "$exists":
      if (typeof operand !== "boolean") refuse(operator, "true or false");
      return (value) => (value !== undefined) === operand;
    case "$type":
      if (!TYPES.includes(String(operand))) refuse(operator, `one of ${TYPES.join(", ")}`);
      return (value) => typeOf(value) === operand;
    case "$size":
      if (!Number.isInteger(operand)) refuse(operator, "a whole number");
      return (value) => Array.isArray(value) && value.length === operand;
    case "$mod": {
      const pair = listOf(operator, operand);
      const [divisor, remainder] = pair;
      if (pair.length !== 2 || !pair.every(Number.isInteger) || divisor === 0) {
        refuse(operator, "[divisor, remainder], whole numbers with a divisor other than 0");
      }
      return (value) => Number.isInteger(value) && Number(value) % Number(divisor) === remainder;
    }
    case "$regex": {
      const pattern = patternOf(operand);
      return (value) => typeof value === "string" && pattern.test(value);
    }
    case "$elemMatch": {
      const test = inner(operand);
      return (value) => Array.isArray(value) && value.some(test);
    }
    case "$allMatch": {
      const test = inner(operand);
      return (value) => Array.isArray(value) && value.length > 0 && value.every(test);
    }
    case "$not": {
      const test = inner(operand);
      return (value) => !test(value);
    }
    case "$and":
      return allOf(listOf(operator, operand).map(inner));
    case "$or":
    case "$nor": {
      const tests = listOf(operator, operand).map(inner);
      return (value) => tests.some((test) => test(value)) === (operator === "$or");
    }
    default:
      throw new ValidationError(`The selector has an unknown operator, ${operator}.`);
  }
}

function allOf(tests: Test[]): Test {
  const [only] = tests;
  return only && tests.length === 1 ? only : (value) => tests.every((test) => test(value));
}

/** A condition's parts. `undefined` is left out, as it is from JSON; a bare value means `$eq`. */
function partsOf(condition: unknown): [name: string, operand: unknown][] {
  if (!isObject(condition)) return [["$eq", condition]];
  return Object.entries(condition).filter(([, operand]) => operand !== undefined);
}

function compile(condition: unknown, depth: number): Test {
  if (depth > MAX_DEPTH) throw new ValidationError(`The selector has more than ${MAX_DEPTH} levels.`);
  return allOf(
    partsOf(condition).map(([name, operand]): Test => {
      if (name.startsWith("$")) return operatorTest(name, operand, depth);
      const path = pathOf(name);
      const isEmpty = isObject(operand) && Object.keys(operand).length === 0;
      const test = compile(isEmpty ? { $eq: {} } : operand, depth + 1);
      return (value) => test(valueAt(value, path));
    }),
  );
}

/** Checks a Mango selector and turns it into a test of one document. */
export function compileSelector(selector: unknown): Test {
  if (!isObject(selector)) throw new ValidationError('"selector" must be an object; {} matches everything.');
  return compile(selector, 0);
}

/** One operator on one field. */
export interface Requirement {
  field: string;
  operator: string;
  operand: unknown;
}

/** What every match of a checked selector must meet, for choosing an index. Alternatives are left whole. */
export function requirementsOf(condition: unknown, field?: string): Requirement[] {
  return partsOf(condition).flatMap(([name, operand]) => {
    if (name === "$and") return listOf(name, operand).flatMap((part) => requirementsOf(part, field));
    if (name.startsWith("$")) return field === undefined ? [] : [{ field, operator: name, operand }];
    return requirementsOf(operand, field === undefined ? name : `${field}.${name}`);
  });
}
