import { Readable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { RESPONSE_ALREADY_SENT } from "@hono/node-server/utils/response";
import type { SyncContext } from "./request.ts";

const CHUNK_LENGTH = 64 * 1024;

/** The text of a JSON array, in pieces. */
export async function* jsonArray(items: AsyncIterable<unknown>): AsyncGenerator<string> {
  let text = "[";
  let separator = "";
  for await (const item of items) {
    text += separator + JSON.stringify(item);
    separator = ",";
    if (text.length < CHUNK_LENGTH) continue;
    yield text;
    text = "";
  }
  yield `${text}]`;
}

/** The text of `{[name]: items, ...rest()}`, in pieces. `rest` runs after the last item. */
export async function* jsonListing(
  name: string,
  items: AsyncIterable<unknown>,
  rest: () => object = () => ({}),
) {
  yield `{"${name}":`;
  yield* jsonArray(items);
  const tail = JSON.stringify(rest()).slice(1);
  yield tail === "}" ? tail : `,${tail}`;
}

/** Sends JSON as fast as the client takes it, so that reading a whole database needs little memory. */
export async function streamJson(c: SyncContext, pieces: AsyncIterable<string>): Promise<Response> {
  const headers = { "Content-Type": "application/json" };
  if (c.req.method === "HEAD") return c.body(null, 200, headers);
  const outgoing = c.env.outgoing.writeHead(200, headers);
  // On a failure the connection is cut, and the client sees JSON that does not end.
  await pipeline(Readable.from(pieces, { highWaterMark: 1 }), outgoing).catch(
    (error: NodeJS.ErrnoException) => {
      if (error.code !== "ERR_STREAM_PREMATURE_CLOSE")
        console.error(`billfold: ${c.req.path}: ${error.message}`);
    },
  );
  return RESPONSE_ALREADY_SENT;
}
