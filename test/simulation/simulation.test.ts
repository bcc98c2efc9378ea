import { afterEach, test, vi } from "vitest";
import { World } from "./world.ts";

const HISTORIES = Number(process.env.BILLFOLD_HISTORIES ?? 200);
const FIRST_SEED = Number(process.env.BILLFOLD_SEED ?? 1);

function seeded(seed) {
  let state = Math.imul(seed, 0x9e3779b9);
  return () => {
    state = (state + 0x6d2b79f5) | 0;
    const mixed = Math.imul(state ^ (state >>> 16), 0x21f0aaad);
    return (Math.imul(mixed ^ (mixed >>> 15), 0x735a2d97) >>> 0) / 2 ** 32;
  };
}

afterEach(() => vi.restoreAllMocks());

test.each(Array.from({ length: HISTORIES }, (_, n) => FIRST_SEED + n))(
  "history %i converges and loses no acknowledged write",
  async (seed) => {
    // Ids decide which version wins, so they come from the seed too.
    const bytes = seeded(-seed);
    vi.spyOn(crypto, "getRandomValues").mockImplementation((array) =>
      Object.assign(
        array,
        array.map(() => bytes() * 256),
      ),
    );
    const world = new World(seeded(seed));
    try {
      await world.live();
      await world.converge();
      await world.check();
    } catch (error) {
      console.error(world.log.join("\n"));
      throw error;
    } finally {
      await world.end();
    }
  },
);
