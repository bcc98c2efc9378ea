// Loaded into a `billfold` process with --import. It counts LevelDB's writes and sends the process
// SIGKILL at the planned one. A kill from outside would mostly land in start-up or the password hash.
import { appendFileSync, existsSync, readFileSync, statSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";

const { prototype } = createRequire(import.meta.url)("leveldown");
const [tally, plan] = ["tally", "plan"].map((name) => join(process.env.FUSE_FOLDER, name));
const LONGEST_WRITE_MS = 2;

const kill = () => process.kill(process.pid, "SIGKILL");

for (const method of ["_batch", "_put", "_del"]) {
  const write = prototype[method];
  prototype[method] = function (...args) {
    appendFileSync(tally, ".");
    const moment = existsSync(plan) && JSON.parse(readFileSync(plan, "utf8"));
    if (!moment || statSync(tally).size !== moment.write) return write.apply(this, args);
    write.call(this, ...args.slice(0, -1), kill);
    if (moment.stage === "after") return;
    // LevelDB writes on another thread meanwhile, so this can leave half a record in its log.
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, moment.fraction * LONGEST_WRITE_MS);
    kill();
  };
}
