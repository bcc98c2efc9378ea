import type { Job } from "./deflate-helper.ts";
import { throughStream } from "./deflate-stream.ts";

addEventListener("message", ({ data: { id, bytes, direction } }: MessageEvent<Job>) => {
  throughStream(bytes, direction).then(
    (output) => postMessage({ id, output }, { transfer: [output.buffer] }),
    () => postMessage({ id }),
  );
});
postMessage("ready");
