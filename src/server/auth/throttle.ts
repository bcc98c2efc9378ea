const FIRST_WAIT_MS = 5000;
const LONGEST_WAIT_MS = 5 * 60_000;
const FORGET_AFTER_MS = 15 * 60_000;
const MAX_KEYS = 50_000;

/** Counts failures by key. After the free ones, each failure doubles the wait before the next try. */
export class Throttle {
  readonly #free: number;
  /** Oldest failure first. */
  readonly #failures = new Map<string, { count: number; last: number }>();

  constructor(freeFailures: number) {
    this.#free = freeFailures;
  }

  /** Seconds until this key may try again; 0 if it may now. */
  wait(key: string): number {
    const record = this.#failures.get(key);
    if (!record || record.count < this.#free) return 0;
    const delay = Math.min(FIRST_WAIT_MS * 2 ** (record.count - this.#free), LONGEST_WAIT_MS);
    return Math.max(0, Math.ceil((record.last + delay - performance.now()) / 1000));
  }

  /** Counts a failure, and returns the function that takes it back. */
  charge(key: string): () => void {
    const now = performance.now();
    for (const [oldKey, { last }] of this.#failures) {
      if (now - last < FORGET_AFTER_MS && this.#failures.size < MAX_KEYS) break;
      this.#failures.delete(oldKey);
    }
    const record = this.#failures.get(key) ?? { count: 0, last: now };
    const before = record.last;
    record.count++;
    record.last = now;
    this.#failures.delete(key);
    this.#failures.set(key, record);
    return () => {
      record.count--;
      if (record.last === now) record.last = before;
    };
  }
}
