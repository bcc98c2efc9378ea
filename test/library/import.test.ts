import { createCipheriv, createHash, pbkdf2Sync, randomBytes } from "node:crypto";
import { once } from "node:events";
import express from "express";
import expressPouchDB from "express-pouchdb";
import PouchDB from "pouchdb";
import * as v from "valibot";
import { describe, expect, onTestFinished, test } from "vitest";
import { LegacyDatabaseError, WrongPassphraseError } from "../../src/store/index.ts";
import { memoryDb } from "../support/stores.ts";
import { storeOn } from "./stores.ts";

// Decomposed on purpose: the older programs did not normalise it.
const passphrase = "man\u0303ana 🗝";
const KEYS = {
  raw: createHash("sha256").update(passphrase).digest(),
  derive: pbkdf2Sync(passphrase, passphrase, 100_000, 32, "sha256"),
};

function seal(fields, key = KEYS.raw) {
  const iv = randomBytes(12);
  const cipher = createCipheriv("aes-256-gcm", key, iv);
  const body = Buffer.concat([cipher.update(JSON.stringify(fields)), cipher.final(), cipher.getAuthTag()]);
  return `${iv.toString("hex")}|${body.toString("hex")}`;
}

async function dbWith(docs) {
  const db = memoryDb();
  expect((await db.bulkDocs(docs)).filter((result) => !result.ok)).toEqual([]);
  return db;
}

const content = async (store, table) =>
  (await store.allDocs(table, { include_docs: true })).rows.map(({ doc: { _rev, ...doc } }) => doc);
const dump = (db) => db.allDocs({ include_docs: true, attachments: true, update_seq: true });
const CLEAN = { imported: 0, unchanged: 0, kept: [], conflicts: [], failures: [] };
const pizza = {
  date: "2024-02-29",
  description: "Pizza",
  destination: { account: "Expenses:Eat Out", currency: "USD", amount: 1990 },
  source: { account: "Assets:Cash", currency: "USD", amount: -1990 },
};

test.each(["derive", "raw"])(
  "Encrypted Pouch in %s mode: refused in place, imported, source untouched",
  async (mode) => {
    const source = await dbWith([
      { _id: "expenses_a_b", d: seal({ amount: 3, tags: ["ü"] }, KEYS[mode]) },
      { _id: "notes_n", d: seal({ nested: { x: null } }, KEYS[mode]) },
      { _id: "notes_gone", _deleted: true },
      { _id: "_design/app", views: {} },
    ]);
    const before = await dump(source);
    await expect(storeOn(source).loadAll()).rejects.toThrow(LegacyDatabaseError);

    const store = storeOn();
    expect(await store.importFrom(source, { passphrase })).toEqual({ ...CLEAN, imported: 2 });
    expect(await content(store, "expenses")).toEqual([{ _id: "a_b", amount: 3, tags: ["ü"] }]);
    expect(await content(store, "notes")).toEqual([{ _id: "n", nested: { x: null } }]);
    expect(await dump(source)).toEqual(before);
  },
);

test("Elm Expenses, encrypted or not, becomes transactions without its mark", async () => {
  const encrypted = await dbWith([
    { _id: "2024-02-29-1", crypt: seal(pizza) },
    { _id: "encryption-mark", crypt: seal({ mark: true }) },
  ]);
  const plain = await dbWith([{ _id: "2024-02-29-1", ...pizza }, { _id: "encryption-mark" }]);
  for (const [source, options] of [[encrypted, { passphrase }], [plain]]) {
    const store = storeOn();
    expect(await store.importFrom(source, options)).toEqual({ ...CLEAN, imported: 1 });
    expect(await content(store, "transactions")).toEqual([{ _id: "2024-02-29-1", ...pizza }]);
  }
});

test("a wrong or missing passphrase rejects and writes nothing", async () => {
  const source = await dbWith([{ _id: "a" }, { _id: "notes_n", d: seal({}) }]);
  const store = storeOn();
  for (const options of [{}, { passphrase: "" }, { passphrase: passphrase.normalize("NFC") }]) {
    await expect(store.importFrom(source, options)).rejects.toThrow(WrongPassphraseError);
  }
  expect(await store.getAll()).toEqual([]);
});

test("what cannot be read or is refused is reported, and the rest comes in", async () => {
  const good = seal({ n: 1 });
  const source = await dbWith([
    { _id: "t_cut", d: good.slice(0, -7) },
    { _id: "t_flipped", d: good.slice(0, -1) + (good.endsWith("0") ? "1" : "0") },
    { _id: "t_garbage", d: "not sealed" },
    { _id: "t_good", d: good },
    { _id: "t_list", d: seal([1]) },
    { _id: "t_reserved", d: seal({ n: 1, _private: 1 }) },
    { _id: "t_schema", d: seal({ n: "one" }) },
    { _id: "untabled", d: good },
  ]);
  const store = storeOn(memoryDb(), { schemas: { t: v.object({ n: v.number() }) } });
  const { imported, failures } = await store.importFrom(source, { passphrase });
  expect(Object.fromEntries(failures.map(({ docId, error }) => [docId, error.message]))).toEqual({
    t_cut: expect.stringContaining("malformed"),
    t_flipped: expect.stringContaining("damaged"),
    t_garbage: expect.stringContaining("malformed"),
    t_list: expect.stringContaining("JSON object"),
    t_reserved: expect.stringContaining("_private"),
    t_schema: expect.stringContaining("schema"),
    untabled: expect.stringContaining("<table>_<id>"),
  });
  expect(failures[0].rawDoc).toEqual(await source.get("t_cut"));
  expect([imported, await store.getAll()]).toMatchObject([1, [{ _id: "good", n: 1 }]]);
});

describe("a second run", () => {
  const receipt = (text) => ({ r: { content_type: "text/plain", data: btoa(text) } });
  const docs = () => [
    { _id: "deleted" },
    { _id: "edited", n: 1 },
    { _id: "file", _attachments: receipt("one") },
  ];

  test("writes nothing when nothing changed", async () => {
    const [source, db] = [await dbWith(docs()), memoryDb()];
    const store = storeOn(db);
    await store.importFrom(source);
    const before = await dump(db);
    expect(await store.importFrom(source, { overwrite: true })).toEqual({ ...CLEAN, unchanged: 3 });
    expect(await dump(db)).toEqual(before);
  });

  test("adds what is new, and keeps and names what differs unless told to overwrite", async () => {
    const [source, store] = [await dbWith(docs()), storeOn()];
    await store.importFrom(source);
    await store.delete("docs", "deleted");
    await store.put("docs", { ...(await store.get("docs", "edited")), n: 2 });
    await source.bulkDocs([{ _id: "new" }, { ...(await source.get("file")), _attachments: receipt("two") }]);

    const kept = docs().map(({ _id }) => ({ table: "docs", id: _id }));
    expect(await store.importFrom(source)).toEqual({ ...CLEAN, imported: 1, kept });
    expect(await content(store, "docs")).toMatchObject([
      { _id: "edited", n: 2 },
      { _id: "file" },
      { _id: "new" },
    ]);
    expect(await store.importFrom(source, { overwrite: true })).toEqual({
      ...CLEAN,
      imported: 3,
      unchanged: 1,
    });
    expect(await content(store, "docs")).toMatchObject([{ _id: "deleted" }, { n: 1 }, {}, {}]);
    expect(await (await store.getAttachment("docs", "file", "r")).text()).toBe("two");
  });
});

test("a source of several pages comes in whole, through transform, with progress", async () => {
  const source = await dbWith(Array.from({ length: 1003 }, (_, n) => ({ _id: `d${n}`, n })));
  const [store, steps] = [storeOn(), []];
  const report = await store.importFrom(source, {
    transform({ doc }) {
      if (doc.n === 0) throw new Error("no zeroes");
      return doc.n === 1 ? null : { table: doc.n % 2 ? "odd" : "even", doc };
    },
    onProgress: (step) => steps.push(step),
  });
  expect(report).toMatchObject({ imported: 1001, kept: [], failures: [{ docId: "d0" }] });
  expect([(await store.getAll("odd")).length, (await store.getAll("even")).length]).toEqual([500, 501]);
  expect([steps[0], steps.at(-1)]).toEqual([0, 1003].map((done) => ({ done, total: 1003 })));
});

test("ids in any script come in, though PouchDB's own allDocs leaves some out", async () => {
  const docs = ["a", "é", "я", "日", "🔑"].map((_id) => ({ _id }));
  const store = storeOn();
  await store.importFrom(await dbWith(docs));
  expect(await content(store, "docs")).toEqual(docs);
});

test("a conflict in the source is named, and its winner imported", async () => {
  const source = memoryDb();
  await source.bulkDocs(
    ["a", "b"].map((side) => ({ _id: "x", _rev: `1-${side}`, side })),
    { new_edits: false },
  );
  const store = storeOn();
  expect(await store.importFrom(source)).toEqual({ ...CLEAN, imported: 1, conflicts: ["x"] });
  expect(await content(store, "docs")).toEqual([{ _id: "x", side: "b" }]);
});

test("ciphertext is never imported as if it were data", async () => {
  const [db, store] = [memoryDb(), storeOn()];
  await storeOn(db).put("t", {});
  await expect(store.importFrom(db)).rejects.toThrow("connectRemote");
  const locked = await dbWith([{ _id: "a", payload: randomBytes(60).toString("base64") }]);
  await expect(store.importFrom(locked)).rejects.toThrow("crypto-pouch");
  await expect(store.importFrom(undefined)).rejects.toThrow("PouchDB instance");
  await db.put({ _id: "beside" });
  expect(await store.importFrom(db)).toEqual({ ...CLEAN, imported: 1 });
});

test("a server's database is imported by URL or through PouchDB, with nothing but reads", async () => {
  const name = crypto.randomUUID();
  const file = randomBytes(3000);
  const attached = {
    _id: "a/b ?#é",
    _attachments: { "scan/1.png": { content_type: "image/png", data: file.toString("base64") } },
  };
  const filler = Array.from({ length: 600 }, (_, n) => ({ _id: `n&"${n}`, constructor: n }));
  const requests = new Set();
  const app = express().use((request, response, next) => {
    requests.add(request.method === "GET" ? "GET" : `${request.method} ${request.path}`);
    if (request.headers.authorization === `Basic ${btoa("ann:pw")}`) next();
    else response.status(401).json({ error: "unauthorized" });
  });
  app.use(expressPouchDB(PouchDB.defaults({ adapter: "memory" }), { mode: "minimumForPouchDB" }));
  const server = app.listen(0, "127.0.0.1");
  onTestFinished(() => server.close().closeAllConnections());
  await once(server, "listening");
  const url = `http://127.0.0.1:${server.address().port}/${name}`;
  const auth = { username: "ann", password: "pw" };
  const remote = new PouchDB(url, { auth });
  await remote.bulkDocs([attached, { _id: "notes_n", d: seal({ n: 1 }) }, ...filler]);
  requests.clear();

  const store = storeOn();
  await expect(store.importFrom(url, { passphrase })).rejects.toMatchObject({ reason: "unauthorized" });
  expect(await store.importFrom(url, { auth, passphrase })).toEqual({ ...CLEAN, imported: 602 });
  const scan = await store.getAttachment("docs", attached._id, "scan/1.png");
  expect([scan.type, Buffer.from(await scan.arrayBuffer())]).toEqual(["image/png", file]);
  expect(await store.importFrom(remote, { passphrase })).toEqual({ ...CLEAN, unchanged: 602 });
  expect([...requests]).toEqual(["GET", `POST /${name}/_all_docs`]);
});
