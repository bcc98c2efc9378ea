import type { Commit } from "../format/commit.ts";

/** The whole, verified commits on this device. Every head is held by at least one of them. */
export class CommitSet {
  readonly #commits = new Set<Commit>();
  readonly #byBatch = new Map<string, Commit>();

  all(): Commit[] {
    return [...this.#commits];
  }

  get isEmpty(): boolean {
    return this.#commits.size === 0;
  }

  holding(batchId: string): Commit | undefined {
    return this.#byBatch.get(batchId);
  }

  /** The commits that any of these batches belong to. */
  holdingAny(batchIds: Iterable<string>): Commit[] {
    return [...new Set([...batchIds].flatMap((id) => this.#byBatch.get(id) ?? []))];
  }

  /** Its versions must be the objects that the record set returned for them. */
  add(commit: Commit): void {
    this.#commits.add(commit);
    for (const id of commit.batchIds) this.#byBatch.set(id, commit);
    for (const version of commit.versions) version.copies += 1;
  }

  delete(commit: Commit): void {
    if (!this.#commits.delete(commit)) return;
    for (const id of commit.batchIds) this.#byBatch.delete(id);
    for (const version of commit.versions) version.copies -= 1;
  }

  /** Whether the other commits hold or supersede everything in this one. */
  isCovered(commit: Commit): boolean {
    return commit.versions.every((version) => !version.isHead || version.copies > 1);
  }

  clear(): void {
    this.#commits.clear();
    this.#byBatch.clear();
  }
}
