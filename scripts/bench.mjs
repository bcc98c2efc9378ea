// `npm run bench [-- PART...]`: installs the peers, which nothing else needs, and measures beside them.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { findBrowser, thisMachine } from "./browser.mjs";
import { buildIfStale, installDependencies } from "./install.mjs";
import { fail, root, run } from "./run.mjs";

const bench = join(root, "bench");

installDependencies();
if (!existsSync(join(bench, "node_modules"))) {
  const options = { cwd: bench, stdio: ["ignore", 2, 2], shell: process.platform === "win32" };
  run("npm", ["ci", "--no-audit", "--no-fund", "--loglevel=error"], options);
}
try {
  process.env.BILLFOLD_BROWSER = findBrowser(await thisMachine());
} catch (error) {
  fail(error.message);
}
buildIfStale();
run(process.execPath, ["--import", "tsx", join(bench, "main.ts"), ...process.argv.slice(2)]);
