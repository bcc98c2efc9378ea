import { expect, test } from "vitest";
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
