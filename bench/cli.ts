import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { cliPath, scratchFolder } from "../test/support/cli.ts";
import { bookAsJournal, bookAsJson } from "./book.ts";
import { medians, RUNS, versus } from "./report.ts";

const COUNT = 79_000;
const env = { ...process.env, BILLFOLD_PASSPHRASE: "a passphrase for the benchmark", LC_ALL: "C.UTF-8" };

function timed(program: string, args: string[]): number {
  const start = performance.now();
  const { status, stderr, error } = spawnSync(program, args, { env, encoding: "utf8" });
  if (status !== 0) throw new Error(`${program} failed: ${error?.message ?? stderr}`);
  return performance.now() - start;
}

export async function balance() {
  const peers = ["ledger", "hledger"].filter((peer) => {
    const isInstalled = !spawnSync(peer, ["--version"]).error;
    if (!isInstalled) console.error(`${peer} is not installed, so it is left out.`);
    return isInstalled;
  });
  const folder = scratchFolder();
  const [json, journal, book] = ["book.json", "book.journal", "book"].map((name) => join(folder.path, name));
  const billfold = (...args: string[]) => timed(process.execPath, [cliPath(), ...args, "--book", book]);
  try {
    writeFileSync(json, bookAsJson(COUNT));
    writeFileSync(journal, bookAsJournal(COUNT));
    billfold("import", json);
    const times = await medians(
      async () => ({
        balance: billfold("balance"),
        // A period rules out the totals that the book keeps, so every record is read.
        "balance --since": billfold("balance", "--since", "1900-01-01"),
        ...Object.fromEntries(peers.map((peer) => [peer, timed(peer, ["-f", journal, "bal"])])),
      }),
      Math.max(RUNS, 5),
    );
    for (const command of ["balance", "balance --since"]) {
      const work = `\`billfold ${command}\` on 79,000, hash included`;
      for (const peer of peers) versus({ work, ours: times[command], peer, theirs: times[peer], better: 1 });
    }
  } finally {
    folder.remove();
  }
}
