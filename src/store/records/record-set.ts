import { Heads } from "./heads.ts";
import { attachmentsOf, chunksOf, type StoredAttachment, type Version } from "./version.ts";

export interface HeadsChange {
  before: Heads | undefined;
  after: Heads | undefined;
}

/** Every record's heads. The result of merging does not depend on order or repetition. */
export class RecordSet {
  readonly #tables = new Map<string, Map<string, Heads>>();
  readonly #withAttachments = new Set<Version>();
  readonly #byDigest = new Map<string, StoredAttachment[]>();

  tables(): string[] {
    return [...this.#tables.keys()];
  }

  get(table: string, id: string): Heads | undefined {
    return this.#tables.get(table)?.get(id);
  }

  of(table: string): Iterable<Heads> {
    return this.#tables.get(table)?.values() ?? [];
  }

  all(): Heads[] {
    let all: Heads[] = [];
    for (const table of this.#tables.values()) all = all.concat([...table.values()]);
    return all;
  }

  /** Whether merging this version would change nothing. */
  knows(version: Version): boolean {
    return this.get(version.table, version.id)?.covering(version) !== undefined;
  }

  /**
   * Merges a version and returns the object that stands for it from now on, so that all commits
   * which hold one version share one object. A change to the record is added to `changes`.
   */
  merge(version: Version, changes?: HeadsChange[]): Version {
    let table = this.#tables.get(version.table);
    if (!table) {
      table = new Map();
      this.#tables.set(version.table, table);
    }
    const before = table.get(version.id);
    const known = before?.covering(version);
    if (known) return known.vector === version.vector ? known : version;

    const after = before ? before.with(version) : new Heads(version);
    if (before) this.#dropSuperseded(before, after);
    version.isHead = true;
    if (version.body?._attachments) this.#noteAttachments(version);
    table.set(version.id, after);
    changes?.push({ before, after });
    return version;
  }

  /** The heads that have attachments, conflict losers included. */
  attachmentHolders(): Iterable<Version> {
    return this.#withAttachments;
  }

  /** The attachments with this content, of heads and of what were heads since the store was opened. */
  attachmentsSeen(digest: string): StoredAttachment[] {
    return this.#byDigest.get(digest) ?? [];
  }

  neededChunks(): Set<string> {
    return new Set([...this.#withAttachments].flatMap((version) => chunksOf(version.body)));
  }

  clear(): void {
    this.#tables.clear();
    this.#withAttachments.clear();
    this.#byDigest.clear();
  }

  #noteAttachments(version: Version): void {
    this.#withAttachments.add(version);
    for (const attachment of Object.values(attachmentsOf(version.body) ?? {})) {
      const others = this.attachmentsSeen(attachment.digest).filter(
        ({ chunks }) => chunks[0] !== attachment.chunks[0],
      );
      this.#byDigest.set(attachment.digest, [attachment, ...others]);
    }
  }

  #dropSuperseded(before: Heads, after: Heads): void {
    const kept = after.all;
    for (const head of before.all) {
      if (kept.includes(head)) continue;
      head.isHead = false;
      this.#withAttachments.delete(head);
    }
  }
}

/** Joins successive changes to one record, so that each record is reported once. */
export function netChanges(changes: HeadsChange[]): HeadsChange[] {
  if (changes.length < 2 || changes.every((change) => !change.before)) return changes;
  const replaced = new Set(changes.map((change) => change.before));
  if (!changes.some((change) => replaced.has(change.after))) return changes;

  const origins = new Map<Heads | undefined, Heads | undefined>();
  for (const { before, after } of changes) {
    origins.set(after, origins.has(before) ? origins.get(before) : before);
    origins.delete(before);
  }
  return [...origins].map(([after, before]) => ({ before, after }));
}
