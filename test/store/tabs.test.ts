import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { ConflictError, WrongPassphraseError } from "../../src/store/index.ts";
import { contents, KEY, memoryDb, openStore } from "../support/stores.ts";

// With timers stopped, a tab never gets round to noticing the other by itself.
beforeEach(() => vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout"] }));
afterEach(() => vi.useRealTimers());

async function twoTabs(passphrase = KEY) {
  const db = memoryDb();
  const first = openStore(db, passphrase).store;
  const lunch = await first.put("t", { _id: "lunch" });
  const { store: second, heard } = openStore(db, passphrase);
  await second.open();
  return { db, first, second, heard, lunch };
}

test("of two tabs that edit one revision at once, one gets a 409", async () => {
  const { db, first, second, lunch } = await twoTabs();
  const outcomes = await Promise.allSettled([first, second].map((tab, n) => tab.put("t", { ...lunch, n })));
  expect(outcomes.flatMap(({ reason }) => reason ?? [])).toEqual([expect.any(ConflictError)]);
  expect(await openStore(db).store.getConflictInfo("t", "lunch")).toBeNull();
});

test("a tab can edit and delete what the other has only just written", async () => {
  const { db, first, second, lunch } = await twoTabs();
  await second.put("t", { ...(await first.put("t", { ...lunch, n: 1 })), n: 2 });
  await first.put("t", { _id: "taxi" });
  await second.delete("t", "taxi");
  expect(await contents(openStore(db).store)).toEqual({ lunch: { n: 2 } });
});

test.each([KEY, null])(
  "a write just after another tab erased the copy can be read again (%s)",
  async (passphrase) => {
    const { db, first, second } = await twoTabs(passphrase);
    await first.deleteAllLocal();
    await second.put("t", { _id: "after" });
    const { store, heard } = openStore(db, passphrase);
    expect(await contents(store)).toEqual({ after: {} });
    expect(heard.errors).toEqual([]);
  },
);

test("the same holds for a store that had only its device key", async () => {
  const db = memoryDb();
  const [first, second] = [openStore(db, null).store, openStore(db, null).store];
  await second.open();
  await first.deleteAllLocal();
  await second.put("t", { _id: "after" });
  expect(await contents(openStore(db, null).store)).toEqual({ after: {} });
});

test("a write is refused if another tab has just removed the attachment that it lists", async () => {
  const { first, second } = await twoTabs();
  const { _attachments } = await second.putAttachment("t", "scan", "a.txt", undefined, new Blob(["text"]));
  await second.delete("t", "scan");
  await first.compact();
  await expect(second.put("t", { _id: "scan", _attachments })).rejects.toThrow(/Attach it again/);
});

test("loadAll hands over everything that is stored by then", async () => {
  const { first, second, heard } = await twoTabs();
  await first.put("t", { _id: "taxi" });
  await second.loadAll();
  expect(heard.changes.at(-1).docs.map(({ _id }) => _id)).toEqual(["lunch", "taxi"]);
});

test("a tab that never stops writing lets the other one write", async () => {
  const { first, second } = await twoTabs();
  await first.put("t", {});
  let isDone = false;
  const other = second.put("t", { _id: "between" }).then(() => {
    isDone = true;
  });
  while (!isDone) await first.put("t", {});
  await other;
  expect(await first.put("t", { _id: "between" }).catch((error) => error)).toBeInstanceOf(ConflictError);
});

test("a feed misses nothing that another tab wrote under a passphrase that this one lacked", async () => {
  const { first, second } = await twoTabs();
  await first.changePassphrase("next");
  await first.put("t", { _id: "locked away" });
  await second.put("t", { _id: "own" });
  const { last_seq } = await second.changes();
  await second.usePassphrase("next");
  const { results } = await second.changes({ since: last_seq });
  expect(results.map(({ id }) => id)).toEqual(["locked away"]);
});

test("a tab that missed a passphrase change does not call the other's unsent writes synced", async () => {
  const { first, second } = await twoTabs();
  await second.connectRemote({ url: memoryDb(), manual: true });
  await second.syncNow();
  await first.changePassphrase("next");
  await first.put("t", { _id: "locked away" });
  await second.loadAll();
  expect(second.syncStatus.state).toBe("pending");
  await expect(second.syncNow()).rejects.toMatchObject({ reason: "passphrase-changed" });
  await second.usePassphrase("next");
  expect(await second.syncNow()).toEqual({ sent: 1, received: 0 });
  expect(second.syncStatus.state).toBe("synced");
});

test("a tab that missed a passphrase change neither shows a dead recovery key nor splits the store", async () => {
  const { db, first, second } = await twoTabs();
  const { recoveryKey } = await first.changePassphrase("next");
  await first.put("t", { _id: "later" });
  await expect(second.recoveryKey()).rejects.toThrow(WrongPassphraseError);
  await expect(second.changePassphrase("third")).rejects.toThrow(WrongPassphraseError);
  await second.usePassphrase("next");
  expect(await second.recoveryKey()).toBe(recoveryKey);
  await second.changePassphrase("third");
  expect(await contents(openStore(db, "third").store)).toEqual({ lunch: {}, later: {} });
});

test("nor does a tab that missed the first passphrase being set", async () => {
  const { db, first, second } = await twoTabs(null);
  await first.changePassphrase("next");
  await first.put("t", { _id: "later" });
  await expect(second.changePassphrase("third")).rejects.toThrow(WrongPassphraseError);
  expect(await contents(openStore(db, "next").store)).toEqual({ lunch: {}, later: {} });
});

test.each([KEY, null])(
  "a tab left over from an erased store cannot write into the next (%s)",
  async (old) => {
    const { db, first, second } = await twoTabs(old);
    await first.deleteAllLocal();
    const next = openStore(db, "next").store;
    await next.open();
    await expect(second.put("t", { _id: "stray" })).rejects.toThrow(WrongPassphraseError);
    await next.put("t", { _id: "new" });
    await second.usePassphrase("next");
    expect(await contents(second)).toEqual({ new: {} });
  },
);
