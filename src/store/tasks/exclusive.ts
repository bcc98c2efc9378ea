import { Queue } from "./queue.ts";

const held = new Map<string, { queue: Queue; users: number }>();

/** Runs a task while no other store on the same database, in this tab or another, runs one. */
export async function exclusively<Result>(database: string, task: () => Promise<Result>): Promise<Result> {
  const locks = globalThis.navigator?.locks;
  if (locks) return locks.request(`billfold-store:${database}`, task);

  const lock = held.get(database) ?? { queue: new Queue(), users: 0 };
  held.set(database, lock);
  lock.users += 1;
  try {
    return await lock.queue.run(task);
  } finally {
    if (--lock.users === 0) held.delete(database);
  }
}
