import type { Bytes } from "../crypto/bytes.ts";

export type Direction = "deflateRaw" | "inflateRaw";

/** Converts with the web's own streams, on the calling thread. */
export async function throughStream(bytes: Bytes, direction: Direction): Promise<Bytes> {
  const stream = new (direction === "deflateRaw" ? CompressionStream : DecompressionStream)("deflate-raw");
  const writer = stream.writable.getWriter();
  const [output] = await Promise.all([
    new Response(stream.readable).arrayBuffer(),
    writer.write(bytes),
    writer.close(),
  ]);
  return new Uint8Array(output);
}
