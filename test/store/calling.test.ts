import { expect, test } from "vitest";
import { StorageError, ValidationError } from "../../src/store/index.ts";
import { contents, memoryDb, openStore } from "../support/stores.ts";

test.each([[undefined], ["2-abc"], [0], [[]]])("resolveConflict with %j changes nothing", async (doc) => {
  const { store } = openStore();
  await store.put("t", { _id: "lunch", n: 1 });
  await expect(store.resolveConflict("t", "lunch", doc)).rejects.toThrow(ValidationError);
  expect(await contents(store)).toEqual({ lunch: { n: 1 } });
});

test.each([
  ["a Blob", new Blob(["text"])],
  ["a Buffer", Buffer.from("text")],
  ["base64", btoa("text")],
])("as in PouchDB, putAttachment of %s for a new record may leave out the revision", async (_, data) => {
  const { store } = openStore();
  await store.putAttachment("t", "lunch", "a.txt", data, "text/plain");
  const blob = await store.getAttachment("t", "lunch", "a.txt");
  expect([blob.type, await blob.text()]).toEqual(["text/plain", "text"]);
  await expect(store.putAttachment("t", "lunch", "a.txt", data, "text/plain")).rejects.toMatchObject({
    status: 409,
  });
});

test("an empty _id is no _id, as in PouchDB and Encrypted Pouch", async () => {
  const { store } = openStore();
  const { _id } = await store.put("t", { _id: "", _rev: "", n: 1 });
  expect(await contents(store)).toEqual({ [_id]: { n: 1 } });
  expect(_id).not.toBe("");
});

test.each(["close", "destroy"])("after db.%s() a write fails and the store still closes", async (end) => {
  const { store, db } = openStore();
  await store.put("t", {});
  await store.compact();
  await db[end]();
  await expect(store.put("t", {})).rejects.toThrow(StorageError);
  await expect(store.compact()).rejects.toThrow(StorageError);
  await store.close();
});

test.each([0, -1, Number.NaN, Infinity, "5000"])("a timeout of %j is refused", async (timeout) => {
  const { store } = openStore();
  await expect(store.connectRemote({ url: memoryDb(), timeout })).rejects.toThrow(/timeout must be/);
});

test("a feed misses nothing that was deleted under the store and stored again", async () => {
  const { store, db } = openStore();
  await store.put("t", { _id: "seen" });
  const { last_seq } = await store.changes();
  const before = (await db.allDocs()).rows.map(({ id }) => id);
  await store.put("t", { _id: "unseen" });
  const { id, value } = (await db.allDocs()).rows.find((row) => !before.includes(row.id));
  await db.remove(id, value.rev);
  const { results } = await store.changes({ since: last_seq });
  expect(results.map((change) => change.id)).toEqual(["unseen"]);
});
