import { closedError } from "../errors.ts";
import type { Batch } from "../format/batch.ts";
import type { Commit } from "../format/commit.ts";
import type { Secret } from "../keys/secret.ts";
import { Vault } from "../keys/vault.ts";
import { type HeadsChange, netChanges, RecordSet } from "../records/record-set.ts";
import { newWriterId } from "../records/vector.ts";
import type { Connection } from "../storage/connection.ts";
import { type Arrivals, Shelf } from "../storage/shelf.ts";
import { Watcher } from "../storage/watcher.ts";
import { DatabaseLock } from "../tasks/database-lock.ts";
import { eachPaced, nextTask } from "../tasks/pace.ts";
import { ignore, Queue } from "../tasks/queue.ts";
import { Signal } from "../tasks/signal.ts";
import type { ReadFailure } from "../types.ts";
import { CommitSet } from "./commit-set.ts";
import { loadReplica, takeArrivals, unlockReplica } from "./intake.ts";
import { Listeners } from "./listeners.ts";
import { SentLog } from "./sent-log.ts";
import { Sequence } from "./sequence.ts";

/** More versions than this are merged in slices, while readers wait. */
const MERGED_AT_ONCE = 4096;

/** This device's copy: what is stored, what it means, and the one queue through which both change. */
export class Replica {
  readonly shelf: Shelf;
  readonly vault: Vault;
  readonly records = new RecordSet();
  readonly commits = new CommitSet();
  readonly sequence: Sequence;
  readonly sent: SentLog;
  readonly listeners = new Listeners();
  /** Stored documents that fail their check, by id. They are never merged, sent or deleted. */
  readonly unreadable = new Map<string, ReadFailure>();
  /** Sound batches of commits that lack a part, by id. */
  readonly stranded = new Map<string, Batch>();
  /** Replaced whenever a count under it might otherwise be given out twice. */
  writerId = newWriterId();

  readonly opened = new Signal();
  readonly changed = new Signal<HeadsChange[]>();
  /** Something was stored that a server may not have. */
  readonly written = new Signal();
  /** This device's copy was deleted, here or in another tab. */
  readonly forgotten = new Signal();
  readonly closed = new Signal();

  readonly #connection: Connection;
  readonly #lock: DatabaseLock;
  readonly #queue = new Queue();
  #opening: Promise<void> | undefined;
  #merging: Promise<void> | undefined;
  #watcher: Watcher | undefined;
  #isClosed = false;

  constructor(connection: Connection, secret: Secret | undefined) {
    this.#connection = connection;
    this.#lock = new DatabaseLock(connection.db.name);
    this.shelf = new Shelf(connection);
    this.vault = new Vault(this.shelf, secret);
    this.sequence = new Sequence(this.shelf, this.commits);
    this.sent = new SentLog(this.shelf.local);
  }

  get isOpen(): boolean {
    return this.#watcher !== undefined;
  }

  /** Opens on demand, and resolves at a moment when no commit is half applied. */
  async ready(): Promise<void> {
    await this.#open();
    while (this.#merging) await this.#merging;
    if (this.#isClosed && !this.isOpen) throw closedError();
  }

  /** Resolves when everything asked for so far has ended. */
  idle(): Promise<void> {
    return this.#queue.drained();
  }

  /** Runs a task after everything asked for before it. It has seen all that is stored, and runs alone. */
  guarded<Result>(task: () => Promise<Result> | Result): Promise<Result> {
    return this.#alone(async () => {
      await this.#scan();
      return task();
    });
  }

  /** Like `guarded`, but it looks at the database only if another store can have written to it. */
  writing<Result>(task: () => Promise<Result>): Promise<Result> {
    return this.#alone(async (wasReleased) => {
      if (wasReleased) await this.#scan();
      return task();
    });
  }

  /** Like `guarded`, for a task that needs only the keys. A store that is not open yet stays so. */
  withKeys<Result>(task: () => Promise<Result>): Promise<Result> {
    if (this.#opening || this.#isClosed) return this.guarded(task);
    return this.#queue.run(() =>
      this.#lock.hold(async () => {
        try {
          await unlockReplica(this);
          return await task();
        } finally {
          this.#clear();
        }
      }),
    );
  }

  /** Makes stored commits visible, all at once, and tells the listeners. Returns how many records changed. */
  async apply(commits: readonly Commit[]): Promise<number> {
    const merged: HeadsChange[] = [];
    const changes = this.isOpen ? merged : undefined;
    const isLarge = commits.reduce((count, commit) => count + commit.versions.length, 0) > MERGED_AT_ONCE;
    if (isLarge) {
      this.#merging = this.#mergeInSlices(commits, changes);
      await this.#merging;
      this.#merging = undefined;
    } else {
      for (const commit of commits)
        commit.versions = commit.versions.map((each) => this.records.merge(each, changes));
    }
    for (const commit of commits) this.commits.add(commit);
    return this.#announce(netChanges(merged));
  }

  async #announce(changes: HeadsChange[]): Promise<number> {
    if (changes.length > 0) this.changed.emit(changes);
    if (changes.length > MERGED_AT_ONCE) await nextTask();
    await this.listeners.changed(changes);
    return changes.length;
  }

  report(failures: readonly ReadFailure[]): void {
    for (const failure of failures) this.unreadable.set(failure.docId, failure);
    this.listeners.failed(failures);
  }

  /** Empties memory, once the stored copy is gone. */
  async forget(): Promise<void> {
    const changes = this.records.all().map((before) => ({ before, after: undefined }));
    this.#clear();
    this.forgotten.emit();
    await this.#announce(changes);
  }

  /** Refuses new work, finishes what was asked for, and lets go of the keys and the records. */
  async close(): Promise<void> {
    this.#isClosed = true;
    this.#watcher?.stop();
    await this.#queue.drained();
    this.#watcher?.stop();
    this.#watcher = undefined;
    this.closed.emit();
    this.listeners.clear();
    this.#clear();
    this.vault.ring.secret?.forget();
  }

  #alone<Result>(task: (wasReleased: boolean) => Promise<Result>): Promise<Result> {
    const opening = this.#open();
    opening.catch(ignore);
    return this.#queue.run(() => opening.then(() => this.#lock.hold(task)));
  }

  /** Takes in what was stored by others. */
  async #scan(): Promise<void> {
    // PouchDB never answers a request for changes once it is closed. Any other call names the cause.
    const isShut = ["_closed", "_destroyed"].some((flag) => Reflect.get(this.#connection.db, flag));
    if (isShut) await this.#connection.use((db) => db.info());
    let hasArrivals = false;
    const take = (arrivals: Arrivals) => {
      hasArrivals = true;
      return takeArrivals(this, arrivals);
    };
    await this.shelf.scan(take);
    // Taking them in may have stored more, which needs its place in the feed.
    if (hasArrivals) await this.shelf.scan(take);
    // Erasing a store that has only a device key leaves nothing in the feed.
    else if (!this.vault.ring.secret && this.commits.isEmpty) await take({ added: [], removed: [] });
  }

  #open(): Promise<void> {
    if (this.#isClosed) return Promise.reject(closedError());
    this.#opening ??= this.#queue.run(async () => {
      try {
        await this.#lock.hold(() => loadReplica(this));
      } catch (error) {
        this.#clear();
        this.#opening = undefined;
        throw error;
      }
      this.#watcher = new Watcher(this.#connection, this.shelf, () => this.guarded(ignore));
      this.opened.emit();
    });
    return this.#opening;
  }

  async #mergeInSlices(commits: readonly Commit[], changes: HeadsChange[] | undefined): Promise<void> {
    // Readers that `ready` has already let through finish first.
    await nextTask();
    for (const { versions } of commits) {
      await eachPaced(versions, (version, index) => {
        versions[index] = this.records.merge(version, changes);
      });
    }
  }

  #clear(): void {
    this.records.clear();
    this.commits.clear();
    this.unreadable.clear();
    this.stranded.clear();
    this.vault.reset();
    this.writerId = newWriterId();
  }
}
