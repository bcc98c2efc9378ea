import type { Bytes } from "../crypto/bytes.ts";

/** Node's own zlib works on other threads and costs far less per call than its web streams. */
const zlib = globalThis.process?.getBuiltinModule?.("node:zlib");
const ZLIB_OPTIONS = { chunkSize: 256 * 1024 };

async function throughStream(bytes: Bytes, stream: CompressionStream | DecompressionStream): Promise<Bytes> {
  const writer = stream.writable.getWriter();
  const [output] = await Promise.all([
    new Response(stream.readable).arrayBuffer(),
    writer.write(bytes),
    writer.close(),
  ]);
  return new Uint8Array(output);
}

function convert(bytes: Bytes, direction: "deflateRaw" | "inflateRaw"): Promise<Bytes> {
  if (!zlib) {
    const Stream = direction === "deflateRaw" ? CompressionStream : DecompressionStream;
    return throughStream(bytes, new Stream("deflate-raw"));
  }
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
