import { randomBytes } from "node:crypto";
import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { contents, memoryDb, openStore, rawDocs } from "../support/stores.ts";

const IDS = ["a", "b", "c"];

async function everything(store) {
  const read = async (id) => [await store.get("t", id), await store.getConflictInfo("t", id)];
  return { records: await Promise.all(IDS.map(read)), deleted: (await store.deletedIds("t")).sort() };
}

/** Copies the sealed documents that `to` has never had, as a backup tool might. */
async function copy(docs, to) {
  await to.bulkDocs(docs, { new_edits: false });
}

const step = fc.record({
  device: fc.nat(2),
  action: fc.constantFrom("put", "put", "put", "delete", "resolve", "meet", "meet", "compact"),
  id: fc.constantFrom(...IDS),
  value: fc.nat(2),
});

test("neither the order in which batches arrive nor compaction changes what is read", async () => {
  const property = fc.asyncProperty(
    fc.array(step, { minLength: 8, maxLength: 30 }),
    fc.gen(),
    async (steps, gen) => {
      const devices = [0, 1, 2].map(() => openStore());
      await devices[0].store.open();
      for (const { db } of devices.slice(1)) await copy(await rawDocs(devices[0].db), db);

      for (const { device, action, id, value } of steps) {
        const { store, db } = devices[device];
        if (action === "put")
          await store.put("t", { _id: id, _rev: (await store.get("t", id))?._rev, value });
        if (action === "delete") await store.delete("t", id);
        if (action === "resolve") await store.resolveConflict("t", id, { value });
        if (action === "meet") await copy(await rawDocs(devices[value].db), db);
        await store.getLocal("waits for what arrived");
        if (action === "compact") {
          const before = await everything(store);
          await store.compact();
          expect(await everything(openStore(db).store)).toEqual(before);
        }
      }
      await Promise.all(devices.map(({ store }) => store.close()));
      const batches = (await Promise.all(devices.map(({ db }) => rawDocs(db, "b-")))).flat();

      const readings = [];
      for (const _ of [0, 1]) {
        const db = memoryDb();
        await copy(await rawDocs(devices[0].db, "k-"), db);
        const { store } = openStore(db);
        for (const batch of gen(fc.shuffledSubarray, batches, { minLength: batches.length })) {
          await copy([batch], db);
          await store.getLocal("waits for what arrived");
        }
        readings.push(await everything(store));
        await store.compact();
        await store.close();
        readings.push(await everything(openStore(db).store));
      }
      for (const reading of readings) expect(reading).toEqual(readings[0]);
    },
  );
  await fc.assert(property, { numRuns: 25 });
});

test("a book typed in one record at a time ends up in a few batches", async () => {
  const { store, db } = openStore();
  for (let n = 0; n < 600; n++) await store.put("t", { n });
  await store.close();
  expect((await rawDocs(db, "b-")).length).toBeLessThan(16);
  expect(await openStore(db).store.getAll()).toHaveLength(600);
});

test("small commits are merged in the background", async () => {
  const { store, db } = openStore();
  await Promise.all(Array.from({ length: 20 }, (_, n) => store.put("t", { n })));
  await expect.poll(() => rawDocs(db, "b-"), { timeout: 30_000 }).toHaveLength(1);
});

test.each([1, 2])("compaction that fails at write %i loses nothing", async (failing) => {
  const { store, db } = openStore();
  for (const _id of IDS) await store.put("t", { _id });
  const bulkDocs = db.bulkDocs.bind(db);
  let writes = 0;
  vi.spyOn(db, "bulkDocs").mockImplementation((...args) =>
    args[0].some?.((doc) => doc._id.startsWith("b-")) && ++writes === failing
      ? Promise.reject(new Error("power cut"))
      : bulkDocs(...args),
  );
  await expect(store.compact()).rejects.toThrow(/power cut/);
  expect(await contents(openStore(db).store)).toEqual({ a: {}, b: {}, c: {} });
});

test("a deleted record's attachment can be put back, until compaction removes it", async () => {
  const { store, db } = openStore();
  const data = randomBytes(700_000);
  const { _rev, ...doc } = await store.put("t", {
    _id: "a",
    _attachments: { f: { content_type: "x/y", data } },
  });
  await store.delete("t", "a");
  await store.put("t", doc);
  await store.compact();
  expect(Buffer.from(await (await store.getAttachment("t", "a", "f")).arrayBuffer()).equals(data)).toBe(true);

  await store.delete("t", "a");
  await store.compact();
  expect(await rawDocs(db, "a-")).toEqual([]);
  await expect(store.put("t", doc)).rejects.toThrow(/Attach it again/);
});

test("opening reads no attachment", async () => {
  const { store, db } = openStore();
  await store.putAttachment("t", "a", "f", undefined, randomBytes(10), "x/y");
  await store.close();
  const allDocs = vi.spyOn(db, "allDocs");
  await openStore(db).store.loadAll();
  const kinds = allDocs.mock.calls.flatMap(([{ keys }]) => keys.map((id) => id[0]));
  expect([...new Set(kinds)].sort()).toEqual(["b", "k"]);
});
