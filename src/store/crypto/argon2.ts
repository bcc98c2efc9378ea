import type { Argon2Job } from "./argon2-hash.ts";
import { hashNatively } from "./argon2-native.ts";
import type { Bytes } from "./bytes.ts";

function hashInWorker(job: Argon2Job): Promise<Bytes | null> {
  const worker = new Worker(new URL("./argon2-worker.js", import.meta.url), { type: "module" });
  return new Promise<Bytes | null>((resolve) => {
    worker.onmessage = ({ data }: MessageEvent<Bytes | null>) => resolve(data);
    worker.onerror = () => resolve(null);
    worker.postMessage(job);
  }).finally(() => worker.terminate());
}

/** Argon2id, off the page's thread wherever the bundler and the page's policy allow a worker. */
export async function argon2(job: Argon2Job): Promise<Bytes> {
  if (typeof document === "object" && typeof Worker === "function") {
    try {
      const hash = await hashInWorker(job);
      if (hash) return hash;
    } catch {
      // No worker may be started here; the same hash runs below.
    }
  }
  const native = await hashNatively(job);
  if (native) return native;
  const { hashHere } = await import("./argon2-hash.ts");
  return hashHere(job);
}
