/** The first seed of every seeded test. A failure names its own, which this setting repeats. */
export const FIRST_SEED = Number(process.env.BILLFOLD_SEED ?? 1);

/** A repeatable stand-in for `Math.random`. */
export function seeded(seed) {
  let state = Math.imul(seed, 0x9e3779b9);
  return () => {
    state = (state + 0x6d2b79f5) | 0;
    const mixed = Math.imul(state ^ (state >>> 16), 0x21f0aaad);
    return (Math.imul(mixed ^ (mixed >>> 15), 0x735a2d97) >>> 0) / 2 ** 32;
  };
}
