import { expect, test } from "vitest";
import { EncryptedPouch, WrongPassphraseError } from "../../src/store/index.ts";
import { contents, flipped, KEY, memoryDb, openStore, rawDocs } from "../support/stores.ts";

async function written(passphrase = KEY, options = {}) {
  const opened = openStore(memoryDb(), passphrase, options);
  await opened.store.put("t", { _id: "a" });
  return opened;
}

const opens = async (db, credential, options) => contents(openStore(db, credential, options).store);

test("a wrong passphrase is refused by every call and writes nothing", async () => {
  const { store, db } = await written();
  await store.close();
  const before = await db.info();
  const wrong = openStore(db, "another").store;
  for (const call of [
    () => wrong.loadAll(),
    () => wrong.put("t", {}),
    () => wrong.getAll(),
    () => wrong.compact(),
  ]) {
    await expect(call()).rejects.toThrow(WrongPassphraseError);
  }
  await expect(opens(db, null)).rejects.toThrow(/needs its passphrase/);
  await expect(opens(db, KEY, { passphraseMode: "derive" })).rejects.toThrow(/other passphraseMode/);
  await wrong.close();
  expect(await db.info()).toEqual(before);
});

test("by default the passphrase is hashed with Argon2id, whichever way its accents were typed", async () => {
  const options = { passphraseMode: undefined };
  const { db } = await written("contrasen\u0303a", options);
  const [{ lock }] = await rawDocs(db, "k-");
  expect(lock.kdf).toMatchObject({ name: "argon2id", m: 65_536, t: 3 });
  expect(await opens(db, "contrase\u00f1a", options)).toEqual({ a: {} });
});

test.each(["", undefined, 7])("%j is not taken for a passphrase", (passphrase) => {
  expect(() => new EncryptedPouch(memoryDb(), passphrase)).toThrow(/passphrase must be/);
});

test("the recovery key opens the store, however it is copied out", async () => {
  const { store, db } = await written();
  const printed = await store.recoveryKey();
  expect(printed).toMatch(/^([0-9A-Z]{4}-){7}[0-9A-Z]{4}$/);
  const copied = ` ${printed.toLowerCase().replaceAll("-", " ").replaceAll("0", "o").replaceAll("1", "l")}\n`;
  expect(await opens(db, { recoveryKey: copied })).toEqual({ a: {} });
  await expect(opens(db, { recoveryKey: "abc" })).rejects.toThrow(/8 groups of 4/);
});

test("changing the passphrase rewrites no record, and ends the old passphrase and recovery key", async () => {
  const { store, db } = await written();
  const oldRecovery = await store.recoveryKey();
  const [batch] = await rawDocs(db, "b-");
  const [oldLock] = await rawDocs(db, "k-");
  await store.putLocal("login", { password: "hunter2" });
  const { recoveryKey } = await store.changePassphrase("next");
  await store.put("t", { _id: "b" });

  const batches = await rawDocs(db, "b-");
  expect(batches).toContainEqual(batch);
  expect(new Set(batches.map((doc) => doc.k)).size).toBe(2);
  await expect(db.get(oldLock._id, { rev: oldLock._rev })).rejects.toMatchObject({ status: 404 });
  for (const old of [KEY, { recoveryKey: oldRecovery }])
    await expect(opens(db, old)).rejects.toThrow(WrongPassphraseError);
  for (const now of ["next", { recoveryKey }]) expect(await opens(db, now)).toEqual({ a: {}, b: {} });
  expect(await openStore(db, "next").store.getLocal("login")).toEqual({ password: "hunter2" });
});

test("a local value is read with the passphrase alone, and the records follow when asked for", async () => {
  const { store, db } = await written(KEY);
  await store.putLocal("login", "ana");
  await store.close();
  await expect(openStore(db, "another").store.getLocal("login")).rejects.toThrow(WrongPassphraseError);

  const [batch] = await rawDocs(db, "b-");
  const again = openStore(db).store;
  const [login, record] = await Promise.all([again.getLocal("login"), again.get("t", "a")]);
  expect([login, record._id]).toEqual(["ana", "a"]);
  await again.close();

  await db.put({ ...batch, d: flipped(batch.d) });
  const damaged = openStore(db);
  expect(await damaged.store.getLocal("login")).toBe("ana");
  expect(damaged.heard.errors).toEqual([]);
  await damaged.store.loadAll();
  expect(damaged.heard.errors).toHaveLength(1);
});

test("a store without a passphrase is still sealed, and can be given one", async () => {
  expect(await EncryptedPouch.inspect(memoryDb())).toBe("empty");
  const { store, db } = await written(null);
  expect(await EncryptedPouch.inspect(db)).toBe("device-key");
  expect(await store.recoveryKey()).toBeNull();
  expect((await rawDocs(db)).map((doc) => doc._id[0])).toEqual(["b"]);
  await expect(opens(db, KEY)).rejects.toThrow(/no passphrase/);

  await store.changePassphrase(KEY);
  expect(await EncryptedPouch.inspect(db)).toBe("passphrase");
  await expect(db.get("_local/billfold-key")).rejects.toMatchObject({ status: 404 });
  expect(await opens(db, KEY)).toEqual({ a: {} });
});

test("a tab that misses a passphrase change is told, and what it writes is kept", async () => {
  const { store, db } = await written();
  const stale = openStore(db);
  await stale.store.loadAll();
  await store.changePassphrase("next");
  await expect
    .poll(() => stale.heard.errors.map(({ error }) => error.name))
    .toEqual(["WrongPassphraseError"]);
  await stale.store.put("t", { _id: "late" });
  await stale.store.close();
  await expect(opens(db, KEY)).rejects.toThrow(WrongPassphraseError);
  expect(await opens(db, "next")).toEqual({ a: {}, late: {} });
});

test("nothing that was written can be seen in the database", async () => {
  const { store, db } = openStore();
  const _attachments = {
    "scan.pdf": { content_type: "application/pdf", data: Buffer.from("private content") },
  };
  await store.put("expenses", { _id: "2024-02-29", payee: "Pharmacy", _attachments });
  await store.putLocal("login", "hunter2");
  const stored = JSON.stringify([await rawDocs(db), await db.get("_local/billfold-values")]);
  expect(stored).not.toMatch(/expenses|2024-02|Pharmacy|scan\.|application|private|hunter2|login/);
});

test("records of different lengths are stored at the same size", async () => {
  const { store, db } = openStore();
  for (const length of [1, 40, 300]) await store.put("t", { text: "x".repeat(length) });
  expect(new Set((await rawDocs(db, "b-")).map((doc) => doc.d.length)).size).toBe(1);
});
