import { expect, onTestFinished, test, vi } from "vitest";
import { KEY, memoryDb, openStore, rawDocs } from "../support/stores.ts";

test("live: false syncs once by itself, and manual not at all", async () => {
  const [manual, once] = [openStore().store, openStore().store];
  const [manualServer, onceServer] = [memoryDb(), memoryDb()];
  await Promise.all([manual.put("t", {}), once.put("t", {})]);
  await manual.connectRemote({ url: manualServer, manual: true });
  await once.connectRemote({ url: onceServer, live: false });
  await expect.poll(() => once.syncStatus.state, { timeout: 30_000 }).toBe("synced");
  expect(await rawDocs(onceServer, "b-")).toHaveLength(1);
  expect(await rawDocs(manualServer)).toEqual([]);
  expect(manual.syncStatus).toMatchObject({ state: "pending", unsent: 1 });
});

test("a syncNow straight after connecting reports everything that moved", async () => {
  const { store } = openStore();
  await store.bulkDocs("t", [{}, {}]);
  await store.connectRemote({ url: memoryDb(), live: false });
  expect(await store.syncNow()).toEqual({ sent: 2, received: 0 });
});

test("asked for a changed passphrase, a device refuses its old one and takes the new", async () => {
  const url = memoryDb();
  const [a, b] = [openStore().store, openStore().store];
  await a.put("t", {});
  for (const store of [a, b]) {
    await store.connectRemote({ url, manual: true });
    await store.syncNow();
  }
  await a.changePassphrase("next");
  await a.syncNow();
  await expect(b.syncNow()).rejects.toMatchObject({ reason: "passphrase-changed" });
  await expect(b.usePassphrase(KEY)).rejects.toThrow(/Wrong passphrase/);
  await b.usePassphrase("next");
  expect(await b.syncNow()).toEqual({ sent: 0, received: 0 });
});

test("live: false does not say synced before its one sync has run", async () => {
  const url = memoryDb();
  const [a, b] = [openStore().store, openStore().store];
  for (const store of [b, a]) {
    await store.put("t", {});
    await store.connectRemote({ url, manual: true });
    await store.syncNow();
  }
  await b.connectRemote({ url, live: false });
  await expect.poll(() => b.syncStatus.state, { timeout: 30_000 }).toBe("synced");
  expect(await b.getAll("t")).toHaveLength(2);
});

test.each([{}, { live: false }])("closing leaves no timer, even while connecting with %j", async (mode) => {
  vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout"] });
  onTestFinished(() => vi.useRealTimers());
  const url = memoryDb();
  url.info = () => Promise.reject(new Error("unreachable"));
  const { store } = openStore();
  await store.put("t", {});
  await Promise.allSettled([store.close(), store.connectRemote({ url, ...mode })]);
  expect(store.syncStatus.state).toBe("disconnected");
  expect(vi.getTimerCount()).toBe(0);
});

test("a server that stores each request's documents in any order never shows one before its key", async () => {
  const url = memoryDb();
  const [writer, reader] = [openStore(), openStore()];
  for (const { store } of [writer, reader]) await store.connectRemote({ url, manual: true });
  await writer.store.put("t", {});
  const bulkDocs = url.bulkDocs.bind(url);
  const failures = [];
  // The shards of a CouchDB database store their parts of a request side by side.
  url.bulkDocs = async (docs, options) => {
    const sharded = url.bulkDocs;
    url.bulkDocs = bulkDocs;
    for (const doc of docs.toReversed()) {
      await bulkDocs([doc], options);
      await reader.store.syncNow().catch((error) => failures.push(error));
    }
    url.bulkDocs = sharded;
    return [];
  };
  await writer.store.syncNow();
  expect([...failures, ...reader.heard.errors]).toEqual([]);
  expect(await reader.store.getAll("t")).toHaveLength(1);
});
