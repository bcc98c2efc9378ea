import type { Bytes } from "../crypto/bytes.ts";
import { throughHelper } from "./deflate-helper.ts";
import { type Direction, throughStream } from "./deflate-stream.ts";

/** Node's own zlib works on other threads and costs far less per call than its web streams. */
const zlib = globalThis.process?.getBuiltinModule?.("node:zlib");
const ZLIB_OPTIONS = { chunkSize: 256 * 1024 };

async function convert(bytes: Bytes, direction: Direction): Promise<Bytes> {
  if (!zlib) return (await throughHelper(bytes, direction)) ?? throughStream(bytes, direction);
  return new Promise((resolve, reject) => {
    zlib[direction](bytes, ZLIB_OPTIONS, (error, output) => (error ? reject(error) : resolve(output)));
  });
}

export function deflate(bytes: Bytes): Promise<Bytes> {
  return convert(bytes, "deflateRaw");
}

export function inflate(bytes: Bytes): Promise<Bytes> {
  return convert(bytes, "inflateRaw");
}
