import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { fileURLToPath } from "node:url";
import { getRequestListener } from "@hono/node-server";
import { Hono } from "hono";
import { staticFiles } from "./static-files.ts";

// This path is right from src/server and from dist/server alike.
const APP_FOLDER = fileURLToPath(new URL("../../dist/app", import.meta.url));

export async function startServer(options: { port: number; host: string }): Promise<{ url: string }> {
  const app = new Hono();
  app.get("/db/", (c) => c.json({ couchdb: "Welcome", vendor: { name: "Billfold" } }));
  app.get("*", staticFiles(APP_FOLDER));
  const server = createServer(getRequestListener(app.fetch));
  await once(server.listen(options.port, options.host), "listening");
  return { url: `http://${options.host}:${(server.address() as AddressInfo).port}/` };
}
