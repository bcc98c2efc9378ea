import { once } from "node:events";
import { join } from "node:path";
import express from "express";
import { root } from "../../support/cli.ts";

export const builtApp = join(root, "dist/app");

/** A plain file server that knows nothing of Billfold and serves `folder` under a sub-path. */
export async function staticHost(folder = builtApp) {
  const server = express().use("/some/where", express.static(folder)).listen(0, "127.0.0.1");
  await once(server, "listening");
  return {
    url: `http://127.0.0.1:${server.address().port}/some/where/`,
    stop() {
      server.closeAllConnections();
      return new Promise((resolve) => server.close(resolve));
    },
  };
}
