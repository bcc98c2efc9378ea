import { badRequest } from "../couch-error.ts";
import { MAX_POLL_MS } from "../limits.ts";
import type { Entry } from "../storage/catalogue.ts";
import { changesFilter } from "./changes-filter.ts";
import { jsonListing, streamJson } from "./json-stream.ts";
import { Options, type SyncContext } from "./request.ts";
import { formatSeq, readSince } from "./sequence.ts";

const MIN_HEARTBEAT_MS = 100;

/** Resolves at the next change, when the time is up, when the client leaves or when the server stops. */
function pause(c: SyncContext, ms: number): Promise<void> {
  const { database, stopping } = c.var;
  return new Promise((resolve) => {
    const wake = () => {
      clearTimeout(timer);
      database.watchers.delete(wake);
      stopping.removeEventListener("abort", wake);
      c.env.outgoing.off("close", wake);
      resolve();
    };
    const timer = setTimeout(wake, ms);
    database.watchers.add(wake);
    stopping.addEventListener("abort", wake);
    c.env.outgoing.on("close", wake);
  });
}

export async function changes(c: SyncContext): Promise<Response> {
  const options = await Options.of(c);
  const { database, stopping, isStillLoggedIn } = c.var;
  const feed = options.text("feed") ?? "normal";
  if (feed !== "normal" && feed !== "longpoll") throw badRequest("Supported `feed` types: normal, longpoll");
  const matches = changesFilter(database, options);
  const limit = options.count("limit") ?? Number.POSITIVE_INFINITY;
  const descending = options.flag("descending");
  const read = options.flag("include_docs") ? options.read : undefined;
  const allLeaves = options.text("style") === "all_docs";
  const wait =
    feed === "longpoll" && limit > 0 ? Math.min(options.count("timeout") ?? MAX_POLL_MS, MAX_POLL_MS) : 0;
  const heartbeat = options.text("heartbeat") === "true" ? MAX_POLL_MS : options.count("heartbeat");

  let seen = readSince(database, options.text("since"));
  let pending = 0;
  const found: Entry[] = [];

  async function collect(): Promise<void> {
    const entries = descending ? database.catalogue.since(0).reverse() : database.catalogue.since(seen);
    pending = entries.length;
    for (const entry of entries) {
      if (found.length >= limit) break;
      if (await matches(entry)) found.push(entry);
      seen = entry.seq;
      pending--;
    }
  }

  async function* rows() {
    for (const { id, seq, rev, deleted, leaves } of found) {
      yield {
        seq: formatSeq(database, seq),
        id,
        changes: allLeaves ? leaves.map((leaf) => ({ rev: leaf.rev })) : [{ rev }],
        deleted: deleted || undefined,
        doc: read && (await database.read(id, undefined, read)),
      };
    }
  }

  const isOver = () => stopping.aborted || database.isClosed || c.env.outgoing.destroyed;

  async function* answer() {
    const deadline = performance.now() + wait;
    await collect();
    while (found.length === 0 && !isOver()) {
      const left = deadline - performance.now();
      if (left <= 0) break;
      // A filter reads documents, and a change may have arrived meanwhile.
      if (descending || database.catalogue.seq === seen) {
        await pause(c, Math.min(left, Math.max(heartbeat ?? left, MIN_HEARTBEAT_MS)));
      }
      if (isOver() || !isStillLoggedIn()) break;
      await collect();
      if (heartbeat !== undefined && found.length === 0) yield "\n";
    }
    yield* jsonListing("results", rows(), () => ({ last_seq: formatSeq(database, seen), pending }));
  }
  return streamJson(c, answer());
}
