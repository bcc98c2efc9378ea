import { type Argon2Job, hashHere } from "./argon2-hash.ts";

addEventListener("message", ({ data }: MessageEvent<Argon2Job>) => {
  hashHere(data).then(
    (hash) => postMessage(hash),
    () => postMessage(null),
  );
});
