import { randomBytes } from "../crypto/bytes.ts";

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
export function tidyRecoveryKey(typed: string): string {
  return typed
    .toUpperCase()
    .replace(/[\s\p{Pd}]/gu, "")
    .replaceAll("O", "0")
    .replace(/[IL]/g, "1");
}

export function isRecoveryKey(key: string): boolean {
  return key.length === LENGTH && [...key].every((character) => ALPHABET.includes(character));
}
