import { CouchError } from "../couch-error.ts";
import { firstPast } from "../storage/catalogue.ts";
import { jsonListing, streamJson } from "./json-stream.ts";
import { checkList, Options, type SyncContext } from "./request.ts";
import { formatSeq } from "./sequence.ts";

/** Ids are strings: a smaller JSON type sorts before them all, and an array or object after. */
function compare(id: string, key: unknown): number {
  if (typeof key !== "string") return typeof key === "object" && key !== null ? -1 : 1;
  return id < key ? -1 : id > key ? 1 : 0;
}

function idsInRange(sorted: readonly string[], options: Options): { keys: string[]; before: number } {
  const key = options.json("key");
  const start = key ?? options.json("startkey") ?? options.json("start_key");
  const end = key ?? options.json("endkey") ?? options.json("end_key");
  const sign = options.flag("descending") ? -1 : 1;
  if (typeof start === "string" && end !== undefined && sign * compare(start, end) > 0) {
    const reason =
      "No rows can match your key range, reverse your start_key and end_key or change descending";
    throw new CouchError(400, "query_parse_error", reason);
  }
  const ids = sign < 0 ? sorted.toReversed() : sorted;
  const past = options.flag("inclusive_end", true) ? 1 : 0;
  const from = start === undefined ? 0 : firstPast(ids, (id) => sign * compare(id, start) >= 0);
  const to = end === undefined ? ids.length : firstPast(ids, (id) => sign * compare(id, end) >= past);
  return { keys: ids.slice(from, to), before: from };
}

export async function allDocs(c: SyncContext): Promise<Response> {
  const options = await Options.of(c);
  const { database } = c.var;
  const { catalogue } = database;
  const named = options.json("keys");
  const { keys, before } =
    named === undefined
      ? idsInRange(catalogue.liveIds(), options)
      : { keys: checkList(named, "keys"), before: undefined };
  if (named !== undefined && options.flag("descending")) keys.reverse();
  const skip = options.count("skip") ?? 0;
  const page = keys.slice(skip, skip + (options.count("limit") ?? keys.length));
  const summary = {
    total_rows: catalogue.liveCount,
    offset: before === undefined ? null : before + Math.min(skip, keys.length),
    update_seq: options.flag("update_seq") ? formatSeq(database) : undefined,
  };

  const row = (id: string, rev: string, deleted?: boolean) => ({
    id,
    key: id,
    value: deleted ? { rev, deleted } : { rev },
  });
  const absent = (key: unknown) => ({ key, error: "not_found" });
  if (!options.flag("include_docs")) {
    const rows = page.map((key) => {
      const entry = typeof key === "string" ? catalogue.get(key) : undefined;
      return entry ? row(entry.id, entry.rev, entry.deleted) : absent(key);
    });
    return c.json({ ...summary, rows });
  }

  const { read } = options;
  async function* rows() {
    for (const key of page) {
      const doc = typeof key === "string" ? await database.read(key, undefined, read) : undefined;
      if (!doc) yield absent(key);
      else if (!doc._deleted) yield { ...row(doc._id, doc._rev), doc };
      // A range leaves out a document that was deleted while the answer was being sent.
      else if (named !== undefined) yield { ...row(doc._id, doc._rev, true), doc: null };
    }
  }
  return streamJson(
    c,
    jsonListing("rows", rows(), () => summary),
  );
}
