import { BLOCK_SIZE, type Commit } from "../format/commit.ts";

/** A tier holds commits within this factor of each other's size, and is merged when it has this many. */
const FANOUT = 8;
const SMALLEST_TIER = 512;
/** From here a commit is as cheap to open as it gets. */
const LARGE = BLOCK_SIZE / 2;

interface Weighed {
  commit: Commit;
  heads: number;
  /** Heads that another commit holds too. */
  doubled: number;
  /** Roughly the size of what a merge would keep. */
  weight: number;
}

function weigh(commit: Commit): Weighed {
  let heads = 0;
  let doubled = 0;
  for (const version of commit.versions) {
    if (version.isHead) heads += 1;
    if (version.isHead && version.copies > 1) doubled += 1;
  }
  return { commit, heads, doubled, weight: (commit.size * heads) / Math.max(1, commit.versions.length) };
}

const hasWaste = ({ commit, heads }: Weighed) => heads < commit.versions.length;
const isMostlyWaste = ({ commit, heads }: Weighed) =>
  commit.size >= LARGE && heads * 2 <= commit.versions.length;
const tierOf = ({ weight }: Weighed) =>
  Math.floor(Math.log(Math.max(1, weight / SMALLEST_TIER)) / Math.log(FANOUT));

/** Fills groups up to about one block, so that damage to a batch never costs more than that batch. */
function pack(commits: Weighed[]): Weighed[][] {
  const groups: Weighed[][] = [];
  let room = 0;
  for (const commit of commits) {
    if (groups.length === 0 || commit.weight > room) {
      groups.push([]);
      room = BLOCK_SIZE * 0.9;
    }
    groups.at(-1)?.push(commit);
    room -= commit.weight;
  }
  return groups;
}

/**
 * Chooses which commits to merge, a group for each result. `thorough` leaves no superseded version
 * and as few commits as can be; otherwise only a full tier or a mostly superseded commit is worth it.
 */
export function planMerges(commits: readonly Commit[], thorough: boolean): Commit[][] {
  const all = commits.map(weigh);
  const small = all.filter(({ weight }) => weight < LARGE);
  const large = all.filter(({ weight }) => weight >= LARGE);
  const twins = large.filter(({ heads, doubled }) => doubled * 2 > heads);
  const isWorthAlone = thorough ? hasWaste : isMostlyWaste;

  const fullTier = Math.max(-1, ...small.map(tierOf).filter((tier, _, tiers) => isFull(tier, tiers)));
  const due = small.filter((commit) => thorough || tierOf(commit) <= fullTier || isMostlyWaste(commit));
  const groups = [
    ...pack(due),
    ...(twins.length > 1 ? [twins] : []),
    ...large.filter((commit) => twins.length < 2 || !twins.includes(commit)).map((commit) => [commit]),
  ];
  return groups
    .filter((group) => group.length > 1 || group.some(isWorthAlone))
    .map((group) => group.map(({ commit }) => commit));
}

function isFull(tier: number, tiers: number[]): boolean {
  let count = 0;
  return tiers.some((other) => other === tier && ++count === FANOUT);
}
