import { matchesSelector } from "pouchdb-selector-core";
import { badRequest } from "../couch-error.ts";
import type { Entry } from "../storage/catalogue.ts";
import type { Database } from "../storage/database.ts";
import { isObject } from "../storage/document.ts";
import { checkList, type Options } from "./request.ts";

export type ChangesFilter = (entry: Entry) => boolean | Promise<boolean>;

function bySelector(database: Database, selector: unknown): ChangesFilter {
  if (!isObject(selector)) throw badRequest("Selector must be a JSON object");
  try {
    // One user's regular expression could hold up everyone else's sync.
    if (JSON.stringify(selector).includes('"$regex"')) throw new Error("$regex is not supported");
    matchesSelector({}, selector);
  } catch (error) {
    throw badRequest(`Invalid selector: ${(error as Error).message}`);
  }
  return async ({ id }) => matchesSelector((await database.read(id, undefined)) ?? {}, selector);
}

/** CouchDB's built-in filters. Any other name would be a function from a design document. */
export function changesFilter(database: Database, options: Options): ChangesFilter {
  switch (options.text("filter")) {
    case undefined:
      return () => true;
    case "_doc_ids": {
      const ids = new Set(checkList(options.json("doc_ids"), "doc_ids"));
      return ({ id }) => ids.has(id);
    }
    case "_design":
      return ({ id }) => id.startsWith("_design/");
    case "_selector":
      return bySelector(database, options.json("selector"));
    default:
      throw badRequest("This server runs no design functions. Filter by doc_ids or by selector.");
  }
}
