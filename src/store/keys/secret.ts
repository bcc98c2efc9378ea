import { argon2 } from "../crypto/argon2.ts";
import { type Bytes, fromBase64, randomBytes, toBase64, utf8 } from "../crypto/bytes.ts";
import { expandKey, KEY_BYTES } from "../crypto/cipher.ts";
import { ValidationError, WrongPassphraseError } from "../errors.ts";
import { ARGON2_FLOOR, type Kdf } from "../format/key-document.ts";
import type { Credential, PassphraseMode } from "../types.ts";
import { isRecoveryKey, tidyRecoveryKey } from "./recovery-key.ts";

const SALT_BYTES = 16;

export function recoveryWrappingKey(recoveryKey: string, kdf: Kdf): Promise<Bytes> {
  return expandKey(utf8(recoveryKey), fromBase64(kdf.salt), "billfold/1/recovery");
}

/** A passphrase or a recovery key. It remembers what it derived, so no hash is paid for twice. */
export class Secret {
  readonly slot: "passphrase" | "recovery";
  #text: string;
  readonly #mode: PassphraseMode;
  readonly #derived = new Map<string, Bytes>();

  constructor(credential: NonNullable<Credential>, mode: PassphraseMode) {
    this.#mode = mode;
    if (typeof credential === "string" && credential !== "") {
      this.slot = "passphrase";
      this.#text = credential.normalize("NFC");
    } else if (typeof credential === "object" && typeof credential?.recoveryKey === "string") {
      this.slot = "recovery";
      this.#text = tidyRecoveryKey(credential.recoveryKey);
    } else {
      throw new ValidationError("The passphrase must be a string that is not empty, or { recoveryKey }.");
    }
  }

  /** Says why this secret opened none of the locks with these parameters. */
  refusal(kdfs: readonly Kdf[]): WrongPassphraseError {
    if (this.slot === "recovery") {
      const hint = isRecoveryKey(this.#text) ? "" : " A recovery key has 8 groups of 4 letters and digits.";
      return new WrongPassphraseError(`Wrong recovery key.${hint}`);
    }
    const isOtherMode = kdfs.length > 0 && !kdfs.some((kdf) => this.suits(kdf));
    return new WrongPassphraseError(
      `Wrong passphrase.${isOtherMode ? " This store uses the other passphraseMode." : ""}`,
    );
  }

  newKdf(): Kdf {
    const salt = toBase64(randomBytes(SALT_BYTES));
    return this.#mode === "raw" ? { name: "hkdf", salt } : { name: "argon2id", salt, ...ARGON2_FLOOR };
  }

  /** Stored data never chooses the mode, or a server could have a passphrase hashed the fast way. */
  suits(kdf: Kdf): boolean {
    return this.slot === "recovery" || (kdf.name === "hkdf") === (this.#mode === "raw");
  }

  async wrappingKey(kdf: Kdf): Promise<Bytes> {
    const name = JSON.stringify(kdf);
    const key = this.#derived.get(name) ?? (await this.#derive(kdf));
    this.#derived.set(name, key);
    return key;
  }

  /** Lets go of the text and of what was derived from it, for whoever holds on to a closed store. */
  forget(): void {
    this.#text = "";
    this.#derived.clear();
  }

  #derive(kdf: Kdf): Promise<Bytes> {
    if (this.slot === "recovery") return recoveryWrappingKey(this.#text, kdf);
    const password = utf8(this.#text);
    const salt = new Uint8Array(fromBase64(kdf.salt));
    if (kdf.name === "hkdf") return expandKey(password, salt, "billfold/1/passphrase");
    return argon2({
      password,
      salt,
      memorySize: kdf.m,
      iterations: kdf.t,
      parallelism: kdf.p,
      hashLength: KEY_BYTES,
    });
  }
}
