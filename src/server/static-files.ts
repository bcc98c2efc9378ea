import { createHash } from "node:crypto";
import { readFile, stat } from "node:fs/promises";
import { join } from "node:path";
import { promisify } from "node:util";
import { gzip } from "node:zlib";
import type { Handler } from "hono";
import { getMimeType } from "hono/utils/mime";

interface AppFile {
  /** Size and time on disk, so that an upgrade or a rebuild shows without a restart. */
  version: string;
  type: string;
  etag: string;
  bytes: Uint8Array<ArrayBuffer>;
  gzipped?: Uint8Array<ArrayBuffer>;
}

/** Plain names only: no dot file, no "..", no escape, so no path can leave the folder. */
const APP_PATH = /^(\/[\w@-][\w@.-]*)+$/;
const COMPRESSIBLE = /^text\/|json|xml|wasm/;

async function load(path: string, version: string): Promise<AppFile> {
  const bytes = await readFile(path);
  const type = getMimeType(path) ?? "application/octet-stream";
  return {
    version,
    type,
    etag: `W/"${createHash("sha256").update(bytes).digest("base64url").slice(0, 22)}"`,
    bytes,
    gzipped: COMPRESSIBLE.test(type) ? await promisify(gzip)(bytes) : undefined,
  };
}

/** Serves the built app from memory, compressed. Hashed files are cached for ever, the rest revalidated. */
export function staticFiles(folder: string): Handler {
  const files = new Map<string, AppFile>();

  async function find(urlPath: string): Promise<AppFile | undefined> {
    if (!APP_PATH.test(urlPath)) return undefined;
    const path = join(folder, urlPath);
    const stats = await stat(path).catch(() => undefined);
    if (!stats?.isFile()) return undefined;
    const version = `${stats.size} ${stats.mtimeMs}`;
    const key = urlPath.toLowerCase();
    if (files.get(key)?.version !== version) files.set(key, await load(path, version));
    return files.get(key);
  }

  return async (c) => {
    const file = await find(c.req.path === "/" ? "/index.html" : c.req.path);
    if (!file) {
      return c.req.path === "/"
        ? c.text("The app is not built. Run: npm run build", 503)
        : c.text("Not found", 404);
    }
    const hashed = c.req.path.startsWith("/assets/");
    c.header("Cache-Control", hashed ? "public, max-age=31536000, immutable" : "no-cache");
    c.header("ETag", file.etag);
    c.header("Vary", "Accept-Encoding");
    if (c.req.header("If-None-Match")?.includes(file.etag)) return c.body(null, 304);
    c.header("Content-Type", file.type);
    if (!file.gzipped || !/\bgzip\b(?!;\s*q=0(?![.\d]))/.test(c.req.header("Accept-Encoding") ?? "")) {
      return c.body(file.bytes);
    }
    c.header("Content-Encoding", "gzip");
    return c.body(file.gzipped);
  };
}
