// The sync endpoint under load: npx tsx bench/server.ts
import { randomBytes, randomUUID } from "node:crypto";
import { readFileSync } from "node:fs";
import { Agent } from "node:http";
import PouchDB from "pouchdb";
import memory from "pouchdb-adapter-memory";
import { client } from "../test/support/http.ts";
import { serve } from "../test/support/server.ts";

PouchDB.plugin(memory);
const CLIENTS = 200;
const server = await serve();
const agent = new Agent({ keepAlive: true });

/** From /proc, so only on Linux. */
function serverUse() {
  if (process.platform !== "linux") return { cpu: Number.NaN, megabytes: Number.NaN };
  const fields = readFileSync(`/proc/${server.pid}/stat`, "utf8").split(" ").map(Number);
  return { cpu: (fields[13] + fields[14]) * 10, megabytes: Math.round(fields[23] / 256) };
}

async function measure(name, rounds, task) {
  const before = serverUse().cpu;
  const times = [];
  for (let round = 0; round < rounds; round++) {
    const start = performance.now();
    await task(round);
    times.push(performance.now() - start);
  }
  const median = times.sort((a, b) => a - b)[rounds >> 1].toFixed(1);
  const { cpu, megabytes } = serverUse();
  console.log(
    `${name}: median ${median} ms, server CPU ${((cpu - before) / rounds).toFixed(1)} ms, ${megabytes} MB`,
  );
}

try {
  const request = client(await server.addUser("lists"));
  const db = async (path, body) => {
    const answer = await request(path, { body, agent });
    if (answer.status >= 300) throw new Error(JSON.stringify(answer.body));
    return answer.body;
  };
  const write = (count, fields) =>
    db("/_bulk_docs", {
      new_edits: false,
      docs: Array.from({ length: count }, () => ({ _id: randomUUID(), _rev: "1-a", ...fields })),
    });
  await write(100, { data: "x" });
  await measure("List 100 documents", 200, () => db("/_all_docs"));
  for (let n = 0; n < 50; n++) await write(1000, { _deleted: true });
  await measure("The same among 50,000 deleted ones", 200, () => db("/_all_docs"));
  await measure("Write 1 KB, flushed", 200, () => write(1, { data: randomBytes(768).toString("base64") }));
  await measure("Write 4 MB, flushed", 10, () => write(8, { data: randomBytes(384_000).toString("base64") }));

  const login = await server.addUser("crowd");
  let waiting = 0;
  let allHaveIt = () => {};
  const syncs = Array.from({ length: CLIENTS }, () =>
    new PouchDB(randomUUID(), { adapter: "memory" })
      .sync(new PouchDB(login.url, { auth: login.auth }), { live: true })
      .on("change", ({ direction }) => direction === "pull" && --waiting === 0 && allHaveIt()),
  );
  await measure(`One write reaches ${CLIENTS} live stock PouchDB clients`, 9, async (round) => {
    waiting = CLIENTS;
    const arrived = new Promise((resolve) => {
      allHaveIt = resolve;
    });
    await client(login)(`/news${round}`, { method: "PUT", body: {} });
    await arrived;
  });
  // PouchDB leaves requests running after a cancel, and they reject when the server stops.
  process.on("unhandledRejection", () => {});
  for (const sync of syncs) sync.cancel();
} finally {
  process.stderr.write((await server.stop()).stderr);
}
process.exit();
