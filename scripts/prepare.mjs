// npm runs this before packing, after `npm install` in a checkout, and in its own clone of a git URL.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { buildIfStale, installDependencies } from "./install.mjs";
import { root } from "./run.mjs";

// `npm pack` on a fresh clone, and a global install from git, get here without the build tools.
if (!existsSync(join(root, "node_modules", "vite")))
  installDependencies(["--ignore-scripts", "--dry-run=false"]);
buildIfStale();
