import { type Commit, sealCommit } from "../format/commit.ts";
import { chunkName, ofKind } from "../format/ids.ts";
import type { Version } from "../records/version.ts";
import { planMerges } from "./compaction-plan.ts";
import type { Replica } from "./replica.ts";

function headsOf(commits: readonly Commit[]): Version[] {
  const tables = new Map<string, Set<Version>>();
  for (const { versions } of commits) {
    for (const version of versions) {
      if (version.isHead) tables.set(version.table, (tables.get(version.table) ?? new Set()).add(version));
    }
  }
  return [...tables.values()].flatMap((versions) => [...versions]);
}

/**
 * Seals the heads of some commits again as one, and only then deletes the commits. Call from a
 * guarded task. `isSent` says that a server already has what they hold.
 */
export async function rewrite(replica: Replica, inputs: readonly Commit[], isSent = false): Promise<void> {
  const { shelf, commits, sequence } = replica;
  const versions = headsOf(inputs);
  if (versions.length > 0) {
    const { commit, docs } = await sealCommit(versions, await replica.vault.writeKey(), { merged: true });
    await sequence.carryOver(commit);
    if (isSent) await replica.sent.update(({ ids }) => commit.batchIds.map((id) => ids.add(id)));
    await shelf.add(docs);
    commits.add(commit);
  }
  const batchIds = inputs.flatMap((commit) => commit.batchIds);
  await shelf.remove(batchIds, "retire");
  for (const commit of inputs) commits.delete(commit);
  for (const id of batchIds) replica.unreadable.delete(id);
  await sequence.discard(inputs);
  replica.written.emit();
}

/**
 * Makes the merges that are due, each as a task of its own so that writes get in between. Sent and
 * unsent commits are kept apart, which keeps the count of unsent changes true.
 */
export async function compact(replica: Replica, thorough: boolean): Promise<void> {
  const mergeOne = async () => {
    await replica.sent.load();
    for (const isSent of [false, true]) {
      const commits = replica.commits.all().filter((commit) => replica.sent.has(commit) === isSent);
      const [group] = planMerges(commits, thorough);
      if (!group) continue;
      await rewrite(replica, group, isSent);
      return true;
    }
    return false;
  };
  // Every merge leaves fewer commits or less waste, so this ends; the limit is for a writer that never rests.
  let turns = 2 * (await replica.guarded(() => replica.commits.all().length));
  while (turns-- > 0 && (await replica.guarded(mergeOne)));
}

/** The stored chunks that no head refers to. None while there is a record that cannot be read. */
export function unneededChunks(replica: Replica): string[] {
  if (replica.stranded.size > 0 || ofKind(replica.unreadable.keys(), "batch").length > 0) return [];
  const needed = replica.records.neededChunks();
  return ofKind(replica.shelf.ids(), "chunk").filter((id) => !needed.has(chunkName(id)));
}

export function removeChunks(replica: Replica, isDue: (id: string) => boolean): Promise<void> {
  return replica.guarded(async () => {
    const ids = unneededChunks(replica).filter(isDue);
    if (ids.length === 0) return;
    await replica.shelf.remove(ids, "retire");
    replica.written.emit();
  });
}
