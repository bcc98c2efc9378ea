import { FIRST_SEED, seeded } from "./seeded.ts";

/** How often to kill each operation: BILLFOLD_KILLS, or what the test can afford on every run. */
export const killsOr = (usual) => Number(process.env.BILLFOLD_KILLS ?? usual);

const STAGES = ["during", "after"];
const MOST_MISSES = 3;

/**
 * Runs an operation once undisturbed, to count its writes to storage, and then again for each kill.
 * `attempt(moment)` does the operation and its checks, and gives `{ writes, wasKilled }`. A moment is
 * `{ write, stage, fraction }`: during or straight after the nth write, and how far into it. No moment
 * comes twice before all have had their turn.
 */
export async function killRepeatedly(name, kills, attempt) {
  const random = seeded([...name].reduce((seed, letter) => seed + letter.charCodeAt(0), FIRST_SEED));
  let { writes } = await attempt(undefined);
  let left = [];
  for (let done = 0, misses = 0; done < kills; ) {
    if (writes === 0) throw new Error(`${name} wrote nothing, so there is no moment to kill it at.`);
    if (left.length === 0) left = Array.from({ length: writes * STAGES.length }, (_, n) => n);
    const [pick] = left.splice(Math.floor(random() * left.length), 1);
    const moment = { write: 1 + (pick >> 1), stage: STAGES[pick % 2], fraction: random() };
    const where = `${name}, killed ${moment.stage} write ${moment.write} of ${writes} (seed ${FIRST_SEED})`;
    const outcome = await attempt(moment).catch((cause) => {
      throw new Error(`${where}: ${cause.message}`, { cause });
    });
    if (outcome.wasKilled) [done, misses] = [done + 1, 0];
    // This time it took fewer writes and got to its end, which does not count as a kill.
    else if (++misses <= MOST_MISSES) [writes, left] = [outcome.writes, []];
    else throw new Error(`${where}: the kill never came.`);
  }
}
