import { closedError, ValidationError } from "../errors.ts";
import type { RecordSource, StoredRecord } from "../source.ts";
import type { UntypedTables } from "../types.ts";
import { ChangeFilter, keyOf, type LastVersions } from "./change-filter.ts";
import { checkOptions, countOption } from "./options.ts";
import { rowDoc } from "./row-doc.ts";
import type { Change, ChangesOptions } from "./types.ts";

export interface FeedSource {
  source: RecordSource;
  lastVersions: LastVersions;
}

export interface FeedOutlet {
  /** Aborted when the feed is cancelled. */
  signal: AbortSignal;
  /** Resolves once someone listens, or the feed is cancelled. */
  listening: Promise<void>;
  deliver(change: Change<UntypedTables>): void;
}

interface Candidate {
  record: StoredRecord;
  earlier?: StoredRecord | undefined;
}

function changeOf(
  source: RecordSource,
  { record }: Candidate,
  seq: number,
  options: ChangesOptions<UntypedTables>,
) {
  const { table, id, rev, body } = record;
  const change = { table, id, seq, changes: [{ rev }] };
  if (body) return options.include_docs ? { ...change, doc: rowDoc(source, record, options) } : change;
  const doc = { _id: id, _rev: rev, _deleted: true as const };
  return { ...change, deleted: true as const, ...(options.include_docs && { doc }) };
}

/** Delivers a feed's changes until it ends, and returns where to go on from. */
export async function readChanges(
  { source, lastVersions }: FeedSource,
  options: ChangesOptions<UntypedTables>,
  { signal, listening, deliver }: FeedOutlet,
): Promise<{ last_seq: number; cancelled: boolean }> {
  checkOptions(options);
  const fromNow = options.since === "now";
  let cursor = fromNow ? 0 : countOption("since", options.since, 0);
  // As in PouchDB and CouchDB, a limit of 0 means 1.
  let room = countOption("limit", options.limit, Infinity) || 1;
  if (options.live && options.descending) throw new ValidationError('A "live" feed cannot be "descending".');
  const filter = new ChangeFilter(source, lastVersions, options, cursor > 0);

  let arrived = new Map<string, Candidate>();
  let closed = false;
  let wake = () => {};
  // Watching starts before the first wait, so that no write falls between the backlog and the live part.
  const stops = [
    source.watch((changes) => {
      for (const { before, after } of changes) {
        if (!after && before) arrived.delete(keyOf(before));
        if (!after || !filter.covers(after)) continue;
        const key = keyOf(after);
        arrived.set(key, { record: after, earlier: arrived.get(key)?.earlier ?? before });
      }
      wake();
    }),
    source.onClose(() => {
      closed = true;
      wake();
    }),
  ];
  signal.addEventListener("abort", () => wake());
  const isOver = () => closed || signal.aborted;

  const backlog = (): Candidate[] =>
    (options.table === undefined ? source.tables() : [options.table])
      .flatMap((table) => [...source.records(table)])
      .filter((record) => record.seq > cursor && filter.covers(record))
      .map((record) => ({ record, earlier: arrived.get(keyOf(record))?.earlier }));

  try {
    for (let isFirst = true; !isOver(); isFirst = false) {
      const taken = arrived;
      arrived = new Map();
      const highest = await source.sequence();
      if (cursor > highest && isFirst) {
        throw new ValidationError(
          `"since" (${cursor}) is past this device's last change: start again from 0.`,
        );
      }
      // What arrived during the wait may have its number or not. It is looked at now, and again next round.
      for (const [key, { record, earlier }] of arrived) {
        taken.set(key, { record, earlier: taken.get(key)?.earlier ?? earlier });
      }
      const due = (isFirst && !fromNow ? backlog() : options.live ? [...taken.values()] : [])
        .map((candidate) => ({ candidate, seq: candidate.record.seq }))
        .filter(({ seq }) => seq > cursor && seq <= highest)
        .sort((a, b) => (options.descending ? b.seq - a.seq : a.seq - b.seq));
      if (due.length > 0) await listening;

      for (const { candidate, seq } of due) {
        if (isOver()) break;
        cursor = seq;
        if (!filter.accepts(candidate.record, candidate.earlier)) continue;
        deliver(changeOf(source, candidate, seq, options));
        if (--room === 0) return { last_seq: cursor, cancelled: false };
      }
      if (isOver() && due.length > 0) break;
      if (!options.descending) cursor = highest;
      if (!options.live) return { last_seq: cursor, cancelled: false };
      while (arrived.size === 0 && !isOver()) await new Promise<void>((resolve) => (wake = resolve));
    }
  } catch (error) {
    if (!isOver()) throw error;
  } finally {
    for (const stop of stops) stop();
  }
  // Closing ends a live feed. Any other was cut short, and must not pass for complete.
  if (!options.live && !signal.aborted) throw closedError();
  return { last_seq: cursor, cancelled: true };
}
