import { execFileSync } from "node:child_process";
import { setTimeout as sleep } from "node:timers/promises";
import PouchDB from "pouchdb";
import memory from "pouchdb-adapter-memory";
import { EncryptedPouch } from "../src/store/index.ts";
import { serve } from "../test/support/server.ts";
import { makeBook } from "./book.ts";
import { percentile } from "./figures.ts";
import { figure, size } from "./report.ts";

PouchDB.plugin(memory);

const USERS = 50;
const DEVICES_EACH = 4;
const WRITES = 400;
const WRITES_A_SECOND = 10;
const PATIENCE_MS = 60_000;

async function until(isDone: () => boolean): Promise<void> {
  const end = Date.now() + PATIENCE_MS;
  while (!isDone() && Date.now() < end) await sleep(50);
}

/** Real stores in this process sync live with the server; a write is timed until another device has it. */
export async function liveClients() {
  const server = await serve();
  const writtenAt = new Map<string, number>();
  const delays: number[] = [];
  const errors = new Set();
  const stores = [];
  try {
    for (let user = 0; user < USERS; user++) {
      const remote = await server.addUser(`user${user}`);
      for (let device = 0; device < DEVICES_EACH; device++) {
        const name = `${user}.${device}`;
        const onChange = ([{ docs }]) => {
          for (const { _id, by } of docs)
            if (by && by !== name) delays.push(performance.now() - writtenAt.get(_id));
        };
        const db = new PouchDB(name, { adapter: "memory" });
        const store = new EncryptedPouch(db, `key of ${user}`, { onChange }, { passphraseMode: "raw" });
        store.onSyncStatus(({ error }) => error && errors.add(error));
        if (device === 0) await store.bulkDocs("transactions", makeBook(500));
        await store.connectRemote(remote);
        await store.syncNow();
        stores.push({ store, name });
      }
    }

    for (const [n, doc] of makeBook(WRITES).entries()) {
      const { store, name } = stores[(n * 37) % stores.length];
      writtenAt.set(`w${n}`, performance.now());
      await Promise.all([
        store.put("transactions", { ...doc, _id: `w${n}`, by: name }),
        sleep(1000 / WRITES_A_SECOND),
      ]);
    }
    const expected = WRITES * (DEVICES_EACH - 1);
    await until(() => delays.length >= expected);

    const resident = Number(execFileSync("ps", ["-o", "rss=", "-p", String(server.pid)])) * 1024;
    const work = `${stores.length} live clients`;
    figure({
      work: `${work}: errors and missed writes`,
      ours: errors.size + expected - delays.length,
      unit: String,
      under: 1,
    });
    figure({ work: `${work}: write to other device, median`, ours: percentile(delays, 0.5) });
    figure({ work: `${work}: write to other device, 99th percentile`, ours: percentile(delays, 0.99) });
    figure({ work: `${work}: server memory`, ours: resident, unit: size });
  } finally {
    await Promise.all(stores.map(({ store }) => store.close()));
    await server.stop();
  }
}
