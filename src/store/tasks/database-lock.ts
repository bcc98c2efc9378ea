import { nextTask } from "./pace.ts";

/** A run of tasks keeps the lock this long before it lets others have a turn. */
const LONGEST_RUN_MS = 250;

type Release = () => void;

/** Where there are no Web Locks: for each database, when the last in line will have let go. */
const lines = new Map<string, Promise<void>>();

async function acquire(database: string): Promise<Release> {
  const locks = globalThis.navigator?.locks;
  if (locks) {
    return new Promise((granted, refused) => {
      locks.request(`billfold-store:${database}`, () => new Promise<void>(granted)).catch(refused);
    });
  }
  const ahead = lines.get(database);
  let release: Release;
  const released = new Promise<void>((resolve) => {
    release = resolve;
  });
  lines.set(database, released);
  await ahead;
  return () => {
    if (lines.get(database) === released) lines.delete(database);
    release();
  };
}

/**
 * Keeps out every other store on the same database, in this tab or another. Tasks that follow each
 * other at once share one hold, so that a run of writes does not pay for the lock each time.
 */
export class DatabaseLock {
  readonly #database: string;
  #release: Release | undefined;
  #heldSince = 0;
  #tasks = 0;

  constructor(database: string) {
    this.#database = database;
  }

  /** Runs a task, which must not overlap another. It is told whether others may have run since the last. */
  async hold<Result>(task: (wasReleased: boolean) => Promise<Result>): Promise<Result> {
    const count = ++this.#tasks;
    if (performance.now() - this.#heldSince > LONGEST_RUN_MS) this.#letGo();
    const wasReleased = !this.#release;
    if (wasReleased) {
      this.#release = await acquire(this.#database);
      this.#heldSince = performance.now();
    }
    try {
      const result = await task(wasReleased);
      void nextTask().then(() => count === this.#tasks && this.#letGo());
      return result;
    } catch (error) {
      // What a failed task stored is unknown, so the next one must look.
      this.#letGo();
      throw error;
    }
  }

  #letGo(): void {
    this.#release?.();
    this.#release = undefined;
  }
}
