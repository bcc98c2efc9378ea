import { rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { onTestFinished } from "vitest";
import { scratchFolder } from "../support/cli.ts";

/** Kills a `billfold` process that was started with `env`, at a chosen write to its disk. */
export function newFuse() {
  const folder = scratchFolder();
  onTestFinished(folder.remove);
  const [tally, plan] = ["tally", "plan"].map((name) => join(folder.path, name));
  writeFileSync(tally, "");
  return {
    env: {
      NODE_OPTIONS: `--import=${new URL("fuse-preload.mjs", import.meta.url)}`,
      FUSE_FOLDER: folder.path,
    },
    /** Starts counting writes, and kills at `moment` if there is one. */
    light(moment) {
      writeFileSync(tally, "");
      if (moment) writeFileSync(plan, JSON.stringify(moment));
    },
    /** Gives the number of writes since it was lit. */
    putOut() {
      rmSync(plan, { force: true });
      return statSync(tally).size;
    },
  };
}
