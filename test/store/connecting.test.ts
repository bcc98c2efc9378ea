import { expect, test } from "vitest";
import { memoryDb, openStore, rawDocs } from "../support/stores.ts";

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
