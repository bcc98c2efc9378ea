import { type Bytes, fromUtf8, utf8 } from "../crypto/bytes.ts";
import { DamagedDataError } from "../errors.ts";

const PBKDF2_ROUNDS = 100_000;

function fromHex(hex: string): Bytes {
  const bytes = new Uint8Array(hex.length / 2);
  for (let at = 0; at < bytes.length; at++) bytes[at] = Number.parseInt(hex.slice(2 * at, 2 * at + 2), 16);
  return bytes;
}

/** Whether a value starts as a sealed one does. One that is cut short must not pass for plain text. */
export function looksSealed(value: unknown): value is string {
  return typeof value === "string" && /^[0-9a-f]{24}\|/i.test(value);
}

/** Opens `<hex of IV>|<hex of AES-256-GCM>`, as Encrypted Pouch 0.1 and Elm Expenses write it. */
export class LegacyCipher {
  #keys: CryptoKey[];

  private constructor(keys: CryptoKey[]) {
    this.#keys = keys;
  }

  /** The data does not say how its key was made, so both ways are kept. Neither normalised its input. */
  static async from(passphrase: string): Promise<LegacyCipher> {
    const { subtle } = crypto;
    const secret = utf8(passphrase);
    const derived = await subtle.deriveBits(
      { name: "PBKDF2", hash: "SHA-256", salt: secret, iterations: PBKDF2_ROUNDS },
      await subtle.importKey("raw", secret, "PBKDF2", false, ["deriveBits"]),
      256,
    );
    const keys = [await subtle.digest("SHA-256", secret), derived];
    return new LegacyCipher(
      await Promise.all(keys.map((key) => subtle.importKey("raw", key, "AES-GCM", false, ["decrypt"]))),
    );
  }

  async open(sealed: string): Promise<string> {
    const [, iv, body] = /^([0-9a-f]{24})\|([0-9a-f]+)$/i.exec(sealed) ?? [];
    if (!iv || !body || body.length % 2) throw new DamagedDataError("The encrypted value is malformed.");
    const [algorithm, data] = [{ name: "AES-GCM", iv: fromHex(iv) }, fromHex(body)];
    const keys = this.#keys;
    for (const key of keys) {
      const plain = await crypto.subtle.decrypt(algorithm, key, data).catch(() => undefined);
      if (!plain) continue;
      if (key !== keys[0]) this.#keys = keys.toReversed();
      return fromUtf8(new Uint8Array(plain));
    }
    throw new DamagedDataError("This document is damaged, or was encrypted with another passphrase.");
  }
}
