import type { Argon2Job } from "./argon2-hash.ts";
import type { Bytes } from "./bytes.ts";

/** What is used here of `@node-rs/argon2`. */
interface Binding {
  hashRaw(password: Uint8Array, options: Record<string, number | Uint8Array>): Promise<Uint8Array>;
}

const ARGON2ID = 2;
const VERSION_19 = 1;

/** Loaded without an import, so that a bundler does not try to take a native module into a page. */
function loadBinding(): Binding | undefined {
  try {
    return globalThis.process?.getBuiltinModule("module").createRequire(import.meta.url)("@node-rs/argon2");
  } catch {
    // It is an optional dependency, and some platforms have no build of it.
    return undefined;
  }
}

/** The same hash in about half the time and off the main thread; `undefined` outside Node or without the module. */
export async function hashNatively(job: Argon2Job): Promise<Bytes | undefined> {
  const hash = await loadBinding()?.hashRaw(job.password, {
    algorithm: ARGON2ID,
    version: VERSION_19,
    salt: job.salt,
    memoryCost: job.memorySize,
    timeCost: job.iterations,
    parallelism: job.parallelism,
    outputLen: job.hashLength,
  });
  return hash && new Uint8Array(hash);
}
