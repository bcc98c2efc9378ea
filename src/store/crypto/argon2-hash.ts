import { argon2id } from "hash-wasm";
import type { Bytes } from "./bytes.ts";

export interface Argon2Job {
  password: Bytes;
  salt: Bytes;
  /** In KiB. */
  memorySize: number;
  iterations: number;
  parallelism: number;
  hashLength: number;
}

export async function hashHere(job: Argon2Job): Promise<Bytes> {
  return new Uint8Array(await argon2id({ ...job, outputType: "binary" }));
}
