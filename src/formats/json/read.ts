import { FormatError } from "../errors.ts";
import type { BookReading, ReadOptions } from "../reading.ts";
import { readBillfold } from "./billfold.ts";
import { readElm } from "./elm.ts";
import { isObject, parseJson } from "./parse.ts";

/** Reads Billfold's or Elm Expenses' JSON, whole or not at all. The error names every faulty entry. */
export function readJson(text: string, options: ReadOptions = {}): BookReading {
  const file = parseJson(text);
  if (Array.isArray(file)) return readElm(file, options);
  if (isObject(file) && file.format === "billfold") return readBillfold(file, options);
  throw new FormatError({
    message:
      isObject(file) && file.format === "billfold-backup"
        ? "This is an encrypted backup. Restore it in the app, with its passphrase."
        : 'This JSON is neither Billfold\'s (with "format": "billfold") nor Elm Expenses\' (a list of transactions).',
  });
}
