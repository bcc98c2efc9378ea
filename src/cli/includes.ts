import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { homedir } from "node:os";
import { dirname, join, parse, resolve } from "node:path";
import { checkSize } from "../formats/limits.ts";
import type { ReadOptions } from "../formats/reading.ts";
import { decodeText } from "../formats/text.ts";

/** Loads what a journal's `include` lines name, relative to the including file, with `~`, `*`, `?` and `**`. */
export function includeLoader(
  opened: string,
  encoding: string | undefined,
): NonNullable<ReadOptions["include"]> {
  return (pattern, from = resolve(opened)) => {
    const isGlob = /[*?]/.test(pattern);
    const path = pattern.replace(/^~(?=[/\\])/, homedir);
    const { root } = parse(path);
    const matches = expand(root || dirname(from), path.slice(root.length).split(/[/\\]/));
    return [...new Set(matches)]
      .filter((name) => statSync(name, { throwIfNoEntry: false })?.isFile() && !(isGlob && name === from))
      .sort()
      .map((name) => {
        checkSize(statSync(name).size);
        return { name, text: decodeText(readFileSync(name), encoding).text };
      });
  };
}

function expand(folder: string, [part, ...rest]: string[]): string[] {
  if (part === undefined) return [folder];
  if (!/[*?]/.test(part)) return expand(join(folder, part), rest);
  if (!existsSync(folder) || !statSync(folder).isDirectory()) return [];
  const entries = readdirSync(folder, { withFileTypes: true }).filter(({ name }) => !name.startsWith("."));
  if (part === "**") {
    const deeper = entries
      .filter((entry) => entry.isDirectory())
      .flatMap(({ name }) => expand(join(folder, name), [part, ...rest]));
    return [...expand(folder, rest), ...deeper];
  }
  const source = part
    .replace(/[.+^${}()|]/g, "\\$&")
    .replace(/\*+/g, ".*")
    .replaceAll("?", ".");
  const pattern = new RegExp(`^${source}$`);
  return entries
    .filter(({ name }) => pattern.test(name))
    .flatMap(({ name }) => expand(join(folder, name), rest));
}
