import { randomBytes, randomInt, scrypt, timingSafeEqual } from "node:crypto";
import * as v from "valibot";

const bounded = (min: number, max: number) =>
  v.pipe(v.number(), v.integer(), v.minValue(min), v.maxValue(max));

export const PasswordHashSchema = v.object({
  algorithm: v.literal("scrypt"),
  N: bounded(2 ** 14, 2 ** 18),
  r: bounded(8, 8),
  p: bounded(1, 16),
  salt: v.pipe(v.string(), v.base64()),
  hash: v.pipe(v.string(), v.base64(), v.length(44)),
});
export type PasswordHash = v.InferOutput<typeof PasswordHashSchema>;

// 32 MiB a hash, so that a small server can check two at once.
const COST = { algorithm: "scrypt", N: 2 ** 15, r: 8, p: 3 } as const;
const HASH_BYTES = 32;

function derive(password: string, { N, r, p, salt }: Omit<PasswordHash, "hash">): Promise<Buffer> {
  const options = { N, r, p, maxmem: 256 * N * r };
  return new Promise((resolve, reject) => {
    scrypt(password.normalize("NFC"), Buffer.from(salt, "base64"), HASH_BYTES, options, (error, hash) =>
      error ? reject(error) : resolve(hash),
    );
  });
}

export async function hashPassword(password: string): Promise<PasswordHash> {
  const settings = { ...COST, salt: randomBytes(16).toString("base64") };
  return { ...settings, hash: (await derive(password, settings)).toString("base64") };
}

/** Takes as long without a hash as with one, so that timing does not tell which names exist. */
export async function verifyPassword(password: string, stored: PasswordHash | undefined): Promise<boolean> {
  const hash = await derive(password, stored ?? { ...COST, salt: "" });
  return stored !== undefined && timingSafeEqual(hash, Buffer.from(stored.hash, "base64"));
}

/** About 99 random bits, in characters that are easy to type on a phone and safe in a URL. */
export function generatePassword(): string {
  const alphabet = "abcdefghjkmnpqrstuvwxyz23456789";
  const group = () => Array.from({ length: 5 }, () => alphabet[randomInt(alphabet.length)]).join("");
  return Array.from({ length: 4 }, group).join("-");
}
