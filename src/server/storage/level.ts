import { createRequire } from "node:module";
import { promisify } from "node:util";
import PouchDB from "pouchdb";
import { REVS_LIMIT } from "../limits.ts";

type Done = (error?: Error) => void;

/** What is used here of leveldown, which ships no types. */
interface Level {
  open(done: Done): void;
  close(done: Done): void;
  batch(operations: unknown[], options: object, done: Done): void;
  compactRange(start: Buffer, end: Buffer, done: Done): void;
}

const leveldown = createRequire(import.meta.url)("leveldown") as (folder: string) => Level;

export interface DiskPouch {
  pouch: PouchDB;
  /** Rewrites LevelDB's files, which hands the space of deleted data back to the disk. */
  reclaim(): Promise<void>;
}

/** A PouchDB that keeps only the leaves of each document, and flushes each write before answering. */
export async function openPouch(folder: string): Promise<DiskPouch> {
  const level = leveldown(folder);
  const batch = level.batch.bind(level);
  // Without `sync`, a write outlives the process but not a power cut.
  level.batch = (operations, options, done) => batch(operations, { ...options, sync: true }, done);
  const options = { db: () => level, auto_compaction: true, revs_limit: REVS_LIMIT };
  const pouch = new PouchDB(folder, { adapter: "leveldb", ...options });
  await pouch.info();
  const compactRange = promisify(level.compactRange.bind(level));
  // No UTF-8 key holds the byte 0xff, so this range covers them all.
  return { pouch, reclaim: () => compactRange(Buffer.of(0), Buffer.of(0xff)) };
}

/**
 * Takes a lock that the system drops when the process ends, however it ends. Node has no call for
 * one, but an open LevelDB holds one. Gives the release, or undefined if someone else has the lock.
 */
export async function lockFolder(folder: string): Promise<(() => Promise<void>) | undefined> {
  const level = leveldown(folder);
  try {
    await promisify(level.open.bind(level))();
  } catch (error) {
    if (/\block |LockFile/.test(String(error))) return undefined;
    throw error;
  }
  return promisify(level.close.bind(level));
}
