import { badRequest } from "../couch-error.ts";
import type { Database } from "../storage/database.ts";

/** Sequences are opaque strings, as in CouchDB. */
export function formatSeq(database: Database, seq = database.catalogue.seq): string {
  return `${seq}-${database.tag}`;
}

/** A sequence from another database, or from after this one's backup was made, starts from the beginning. */
export function readSince(database: Database, text = "0"): number {
  if (text === "now") return database.catalogue.seq;
  const [, seq, tag = database.tag] = /^"?(\d+)(?:-([\w-]+))?"?$/.exec(text) ?? [];
  if (seq === undefined) throw badRequest("Malformed sequence supplied in 'since' parameter.");
  return tag === database.tag && Number(seq) <= database.catalogue.seq ? Number(seq) : 0;
}
