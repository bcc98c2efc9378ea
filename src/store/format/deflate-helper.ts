import type { Bytes } from "../crypto/bytes.ts";
import { later } from "../tasks/pace.ts";
import { ignore } from "../tasks/queue.ts";
import type { Direction } from "./deflate-stream.ts";

/** The worker is ended after this long without an answer: it is idle and has seen plain text, or it is stuck. */
const QUIET_MS = 1000;

export interface Job {
  id: number;
  bytes: Bytes;
  direction: Direction;
}

const waiting = new Map<number, (output: Bytes | undefined) => void>();
let worker: Worker | undefined;
let isReady = false;
/** The bundler or the page's policy may not allow the worker. */
let isRefused = typeof document !== "object";
let lastId = 0;
let cancelEnd = ignore;

function end(): void {
  cancelEnd();
  worker?.terminate();
  worker = undefined;
  isReady = false;
  for (const answer of waiting.values()) answer(undefined);
  waiting.clear();
}

function refuse(): void {
  isRefused = true;
  end();
}

function hear({ data }: MessageEvent<"ready" | { id: number; output?: Bytes }>): void {
  cancelEnd();
  cancelEnd = later(QUIET_MS, end);
  if (data === "ready") isReady = true;
  else {
    waiting.get(data.id)?.(data.output);
    waiting.delete(data.id);
  }
}

/** Starts a worker for a long run of blocks. Nothing waits for it: it takes work once it is ready. */
export function startHelper(): void {
  if (worker || isRefused) return;
  try {
    worker = new Worker(new URL("./deflate-worker.js", import.meta.url), { type: "module" });
    worker.onmessage = hear;
    worker.onerror = refuse;
  } catch {
    refuse();
  }
}

/** Converts on another core. `undefined` means that the caller must do it, for whatever reason. */
export function throughHelper(bytes: Bytes, direction: Direction): Promise<Bytes | undefined> {
  return new Promise((resolve) => {
    if (!worker || !isReady) return resolve(undefined);
    // A copy, since posting a view would send its whole buffer.
    const job: Job = { id: ++lastId, bytes: bytes.slice(), direction };
    waiting.set(job.id, resolve);
    worker.postMessage(job, [job.bytes.buffer]);
  });
}
