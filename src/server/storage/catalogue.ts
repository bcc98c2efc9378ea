export interface Leaf {
  rev: string;
  bytes: number;
}

/** What is known of a document without reading it. */
export interface Entry {
  id: string;
  seq: number;
  /** The winning revision. */
  rev: string;
  deleted: boolean;
  leaves: Leaf[];
}

/** The index of the first item for which `isPast` holds; it must hold for all later ones too. */
export function firstPast<T>(items: readonly T[], isPast: (item: T) => boolean): number {
  let [low, high] = [0, items.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (isPast(items[middle] as T)) high = middle;
    else low = middle + 1;
  }
  return low;
}

const bytesOf = (entry: Entry | undefined) => entry?.leaves.reduce((sum, leaf) => sum + leaf.bytes, 0) ?? 0;

/**
 * Every document's revisions and size, in memory. PouchDB walks all tombstones to list documents
 * and reads every body to list changes; with this, neither touches the disk.
 */
export class Catalogue {
  seq = 0;
  bytes = 0;
  readonly #entries = new Map<string, Entry>();
  /** In sequence order. Entries that were replaced stay until they are half of it. */
  #log: Entry[] = [];
  #live = new Set<string>();
  #sorted: string[] | undefined;

  get liveCount(): number {
    return this.#live.size;
  }

  /** Deleted documents included. */
  get count(): number {
    return this.#entries.size;
  }

  get(id: string): Entry | undefined {
    return this.#entries.get(id);
  }

  /** Entries must arrive in sequence order. */
  set(entry: Entry): void {
    this.bytes += bytesOf(entry) - bytesOf(this.#entries.get(entry.id));
    this.seq = entry.seq;
    this.#entries.set(entry.id, entry);
    this.#log.push(entry);
    if (this.#log.length > 2 * this.#entries.size) this.#log = this.since(0);
    if (entry.deleted === this.#live.has(entry.id)) this.#sorted = undefined;
    if (entry.deleted) this.#live.delete(entry.id);
    else this.#live.add(entry.id);
  }

  /** The documents that changed after `seq`, oldest change first. */
  since(seq: number): Entry[] {
    const start = firstPast(this.#log, (entry) => entry.seq > seq);
    return this.#log.slice(start).filter((entry) => this.#entries.get(entry.id) === entry);
  }

  /** The ids of the documents that are not deleted, in order. */
  liveIds(): readonly string[] {
    if (!this.#sorted) {
      this.#sorted = [...this.#live].sort();
      // The next sort then starts from an almost sorted list, which is linear work.
      this.#live = new Set(this.#sorted);
    }
    return this.#sorted;
  }
}
