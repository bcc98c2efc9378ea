const RADIX = 32;
const TIME_DIGITS = 9;
const RANDOM_DIGITS = 12;

let lastTime = 0;

/**
 * A fresh record id, safe in a URL and in a journal. It starts with the time, so that a day lists its
 * newest entry first, and has no hyphen, so that it never looks like a derived id.
 */
export function newId(): string {
  lastTime = Math.max(lastTime + 1, Date.now());
  let id = lastTime.toString(RADIX).padStart(TIME_DIGITS, "0");
  for (const byte of crypto.getRandomValues(new Uint8Array(RANDOM_DIGITS)))
    id += (byte % RADIX).toString(RADIX);
  return id;
}
