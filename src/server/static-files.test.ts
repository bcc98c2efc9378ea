import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import { Hono } from "hono";
import { afterAll, expect, test } from "vitest";
import { scratchFolder } from "../../test/support/cli.ts";
import { staticFiles } from "./static-files.ts";

const scratch = scratchFolder();
afterAll(scratch.remove);
const folder = join(scratch.path, "app");
mkdirSync(join(folder, "assets"), { recursive: true });
for (const name of [
  "index.html",
  "assets/main-1a2b.js",
  "manifest.webmanifest",
  ".hidden",
  "../outside.txt",
]) {
  writeFileSync(join(folder, name), `text of ${name}`);
}
const site = new Hono().get("*", staticFiles(folder));

test("hashed files are cached for ever and compressed; the page is checked on every visit", async () => {
  const script = await site.request("/assets/main-1a2b.js", { headers: { "Accept-Encoding": "gzip, br" } });
  expect(script.headers.get("Cache-Control")).toContain("immutable");
  expect(script.headers.get("Content-Type")).toContain("text/javascript");
  expect(String(gunzipSync(await script.arrayBuffer()))).toBe("text of assets/main-1a2b.js");
  expect((await site.request("/manifest.webmanifest")).headers.get("Content-Type")).toContain(
    "manifest+json",
  );

  const page = await site.request("/");
  expect(page.headers.get("Cache-Control")).toBe("no-cache");
  const revisit = () => site.request("/", { headers: { "If-None-Match": page.headers.get("ETag") } });
  expect((await revisit()).status).toBe(304);
  writeFileSync(join(folder, "index.html"), "upgraded");
  expect(await (await revisit()).text()).toBe("upgraded");
});

test.each([
  "/..%2Foutside.txt",
  "/assets/..%2F..%2Foutside.txt",
  "/..%5Coutside.txt",
  "/.hidden",
  "/assets",
  "/assets/old.js",
  "/%00",
])("%s is not found", async (path) => {
  expect((await site.request(path)).status).toBe(404);
});
