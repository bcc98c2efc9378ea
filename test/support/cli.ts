import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("../..", import.meta.url));
const built = new Set();

/** Brings "lib" (library and CLI) or "app" in dist up to date with the source. */
export function ensureBuilt(part = "lib") {
  if (built.has(part)) return;
  execFileSync(process.execPath, [join(root, "scripts/build.mjs"), part, "--if-stale"], { stdio: "pipe" });
  built.add(part);
}

/** The path of the built `billfold`. */
export function cliPath() {
  ensureBuilt();
  return join(root, "dist/cli/main.js");
}

/** Starts a program and collects what it prints. `finished` gives {code, stdout, stderr}. */
export function launch(program, args, { env = {}, ...options } = {}) {
  const child = spawn(program, args, { ...options, env: { ...process.env, ...env } });
  const output = { stdout: "", stderr: "" };
  for (const name of ["stdout", "stderr"]) {
    child[name].setEncoding("utf8").on("data", (text) => {
      output[name] += text;
    });
  }
  // A program may exit without reading its input.
  child.stdin.on("error", () => {});
  const finished = once(child, "close").then(([code]) => ({ code, ...output }));

  /** Resolves with the match once stdout has one; rejects if the program ends first. */
  const printed = (pattern) =>
    new Promise((resolve, reject) => {
      const look = () => {
        const match = pattern.exec(output.stdout);
        if (match) resolve(match);
      };
      child.stdout.on("data", look);
      look();
      finished.then(
        () => reject(new Error(`Ended before ${pattern}:\n${output.stdout}${output.stderr}`)),
        reject,
      );
    });
  return { child, output, finished, printed };
}

/** Runs the built `billfold` to its end. Options: input (for stdin), env, cwd. */
export function billfold(args, { input = "", ...options } = {}) {
  const { child, finished } = launch(process.execPath, [cliPath(), ...args], options);
  child.stdin.end(input);
  return finished;
}

/**
 * Runs the built `billfold` on a terminal of its own (util-linux's `script`), typing each
 * [prompt pattern, answer] in turn. Everything on the screen comes back as stdout.
 */
export async function billfoldOnTerminal(args, answers, options = {}) {
  const quoted = [process.execPath, cliPath(), ...args].map((word) => `'${word.replaceAll("'", "'\\''")}'`);
  const { child, finished, printed } = launch("script", ["-qec", quoted.join(" "), "/dev/null"], options);
  for (const [prompt, answer] of answers) {
    await printed(prompt);
    child.stdin.write(`${answer}\r`);
  }
  return finished;
}

/** A new empty folder, and the function that removes it. */
export function scratchFolder() {
  const path = mkdtempSync(join(tmpdir(), "billfold-"));
  return { path, remove: () => rmSync(path, { recursive: true, force: true, maxRetries: 3 }) };
}
