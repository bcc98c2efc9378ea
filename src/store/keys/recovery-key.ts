import { randomBytes } from "../crypto/bytes.ts";
import { WrongPassphraseError } from "../errors.ts";

/** Crockford's base 32, which leaves out the letters that are misread on paper. */
const ALPHABET = "0123456789ABCDEFGHJKMNPQRSTVWXYZ";
const LENGTH = 32;

/** 160 random bits, as 32 characters. */
export function makeRecoveryKey(): string {
  return Array.from(randomBytes(LENGTH), (byte) => ALPHABET[byte % ALPHABET.length]).join("");
}

export function printRecoveryKey(key: string): string {
  return key.replace(/.{4}(?!$)/g, "$&-");
}

/** Reads a key as people copy it: in any case, with any spacing, with O for 0 and I or L for 1. */
export function readRecoveryKey(typed: string): string {
  const key = typed
    .toUpperCase()
    .replace(/[\s\p{Pd}]/gu, "")
    .replaceAll("O", "0")
    .replace(/[IL]/g, "1");
  if (key.length !== LENGTH || ![...key].every((character) => ALPHABET.includes(character))) {
    throw new WrongPassphraseError("That is not a recovery key, which has 8 groups of 4 letters and digits.");
  }
  return key;
}
