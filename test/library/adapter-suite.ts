// The store's whole local API, written once for every adapter. It runs in Node and in a browser,
// so it uses nothing of either.
import { assert } from "chai";
import { EncryptedPouch, encryptedPlugin, WrongPassphraseError } from "../../src/store/index.ts";

const KEY = "9b2e7c41d0a6f3588c1e4b7a2d9f60e3c5a8b1d47e0f2369a4c7d5e8f1b03a62";
const equal = assert.deepEqual;
const ids = (docs) => docs.map((doc) => doc._id ?? doc.id);
const failure = (promise) =>
  promise.then(
    () => assert.fail("The call did not reject."),
    (error) => error,
  );
const bytesOf = async (blob) => new Uint8Array(await blob.arrayBuffer());

const EXPENSES = [
  { _id: "e1", date: "2024-01-05", payee: "Bakery Okonomi", cents: 450, tags: ["food"] },
  { _id: "e2", date: "2024-01-20", payee: "Railway", cents: 3200, tags: ["trip"] },
  { _id: "e3", date: "2024-02-02", payee: "Canteen", cents: 900, tags: ["food", "trip"] },
];

const CASES = {
  async "records are written, refused when stale, deleted, and there after a restart"({ open, restart }) {
    const heard = [];
    let store = open({ onDelete: (deletions) => heard.push(...deletions) });
    const first = await store.put("notes", { text: "línea 🔑" });
    const second = await store.put("notes", { ...first, text: "edited" });
    equal((await failure(store.put("notes", first))).status, 409);
    assert.match((await failure(store.put("notes", { _secret: 1 }))).message, /_secret/);
    await store.bulkDocs("expenses", EXPENSES);
    await store.delete("expenses", "e2");
    await store.putLocal("draft", { cents: 1 });
    equal(heard, [{ table: "expenses", docs: [{ _id: "e2" }] }]);
    await store.compact();

    const loaded = [];
    store = await restart({ onChange: (changes) => loaded.push(...changes.flatMap(({ docs }) => docs)) });
    await store.loadAll();
    assert.sameMembers(ids(loaded), [first._id, "e1", "e3"]);
    equal(await store.get("notes", first._id), second);
    equal(await store.get("expenses", "e2"), null);
    equal(await store.deletedIds("expenses"), ["e2"]);
    equal((await store.getAll()).length, 3);
    equal(await store.getLocal("draft"), { cents: 1 });
  },

  async "a write of many blocks, which a browser compresses in a worker, reads back whole"({
    open,
    restart,
  }) {
    const text = (n) => Array.from({ length: 60_000 }, (_, at) => `é${(at * at + n) % 99_991}`).join("   ");
    const docs = Array.from({ length: 24 }, (_, n) => ({ _id: `n${n}`, text: text(n) }));
    await open().bulkDocs("notes", docs);
    const store = await restart();
    for (const { _id, text } of docs) assert.isTrue((await store.get("notes", _id)).text === text, _id);
  },

  async "a commit across tables is all or nothing, and schemas are checked"({ open, restart }) {
    const validate = (value) =>
      Number.isInteger(value.cents) ? { value } : { issues: [{ message: "not whole", path: ["cents"] }] };
    let store = open(undefined, {
      schemas: { expenses: { "~standard": { version: 1, vendor: "test", validate } } },
    });
    const account = await store.put("accounts", { _id: "cash", cents: 1000 });
    const spend = (cents, from) => [
      { table: "expenses", put: { _id: "lunch", cents } },
      { table: "accounts", put: { ...from, cents: 1000 - cents } },
    ];
    assert.match((await failure(store.commit(spend(0.5, account)))).message, /cents: not whole/);
    equal((await failure(store.commit(spend(5, { _id: "cash" })))).status, 409);
    equal(await store.getAll(), [account]);
    await store.commit(spend(300, account));

    store = await restart();
    equal(
      [(await store.get("expenses", "lunch")).cents, (await store.get("accounts", "cash")).cents],
      [300, 700],
    );
    equal(await store.commit([{ table: "expenses", seed: { _id: "lunch", cents: 1 } }]), [null]);
  },

  async "attachments in every form come back byte for byte"({ open, restart }) {
    let store = open();
    const large = new Uint8Array(900_000).map((_, at) => (at * 31 + (at >> 9)) & 255);
    const progress = [];
    let doc = await store.put("notes", {
      _id: "n",
      _attachments: { a: { content_type: "text/plain", data: "aGk=" } },
    });
    doc = await store.putAttachment("notes", "n", "b", doc._rev, new Blob(["blob"]), "text/csv");
    doc = await store.putAttachment("notes", "n", "empty", doc._rev, new ArrayBuffer(0), "text/plain");
    doc = await store.putAttachment("notes", "n", "c", doc._rev, large, "image/png", {
      onProgress: (step) => progress.push(step),
    });
    assert.isAbove(progress.length, 1);
    equal(progress.at(-1), { done: large.length, total: large.length });
    equal(await (await store.getAttachment("notes", "n", "b")).text(), "blob");
    await store.removeAttachment("notes", "n", "b", doc._rev);
    await store.compact();

    store = await restart();
    const image = await store.getAttachment("notes", "n", "c");
    equal([image.type, image.size], ["image/png", large.length]);
    assert.isTrue((await bytesOf(image)).every((byte, at) => byte === large[at]));
    equal(await (await store.getAttachment("notes", "n", "a")).text(), "hi");
    equal((await store.getAttachment("notes", "n", "empty")).size, 0);
    equal((await failure(store.getAttachment("notes", "n", "b"))).status, 404);
    const { rows } = await store.allDocs("notes", { include_docs: true });
    assert.include(rows[0].doc._attachments.a, { stub: true, content_type: "text/plain", length: 2 });
  },

  async "ranges, pages, selectors and views follow the writes"({ open }) {
    const store = open();
    const byMonth = store.defineView("expenses", "by-month", {
      map: (doc, emit) => emit(doc.date.split("-"), doc.cents),
      reduce: "_sum",
    });
    await store.createIndex("expenses", { index: { fields: ["cents"] } });
    const [, railway] = await store.bulkDocs("expenses", EXPENSES);
    const dear = async () =>
      ids(
        (await store.find("expenses", { selector: { cents: { $gt: 500 } }, sort: [{ cents: "desc" }] })).docs,
      );
    const totals = async () =>
      (await store.query("expenses", byMonth, { group_level: 2 })).rows.map((row) => row.value);
    equal(
      [await dear(), await totals()],
      [
        ["e2", "e3"],
        [3650, 900],
      ],
    );
    await store.put("expenses", { ...railway, cents: 600 });
    equal(
      [await dear(), await totals()],
      [
        ["e3", "e2"],
        [1050, 900],
      ],
    );

    equal(ids((await store.allDocs("expenses", { startkey: "e2", descending: true })).rows), ["e2", "e1"]);
    const first = await store.page("expenses", { maxPageSize: 2 });
    await store.delete("expenses", "e2");
    const second = await store.page("expenses", { maxPageSize: 2, pageToken: first.nextPageToken });
    equal([ids(first.results), ids(second.results), second.nextPageToken], [["e1", "e2"], ["e3"], undefined]);
  },

  async "a feed goes on from its checkpoint after compaction and a restart"({ open, restart }) {
    let store = open();
    for (const doc of EXPENSES) await store.put("expenses", doc);
    const { results, last_seq } = await store.changes({ limit: 2 });
    equal(ids(results), ["e1", "e2"]);
    await store.delete("expenses", "e1");
    await store.compact();

    store = await restart();
    const seen = [];
    for await (const change of store.changes({ since: last_seq, live: true })) {
      seen.push([change.id, change.deleted]);
      if (change.deleted) await store.put("notes", { _id: "late" });
      if (change.table === "notes") break;
    }
    equal(seen, [
      ["e3", undefined],
      ["e1", true],
      ["late", undefined],
    ]);
  },

  async "a second store on the database sees the first one's writes"({ open }) {
    const [one, two] = [open(), open()];
    await one.put("notes", { _id: "first" });
    const { update_seq } = await two.allDocs("notes", { update_seq: true });
    const feed = two.changes({ since: update_seq, live: true, limit: 1 });
    const heard = new Promise((resolve) => feed.on("change", resolve));
    await one.put("notes", { _id: "second" });
    equal((await heard).id, "second");
    equal(ids((await two.allDocs("notes")).rows), ["first", "second"]);
  },

  async "nothing that was written or asked for can be read from the database"({ open, connect }) {
    const store = open();
    const data = btoa("receipt-content-".repeat(3));
    await store.put("expenses", {
      ...EXPENSES[0],
      _id: "private-id",
      _attachments: { "receipt-name": { content_type: "image/secret-type", data } },
    });
    await store.createIndex("expenses", { index: { fields: ["payee"] } });
    equal((await store.find("expenses", { selector: { payee: "Bakery Okonomi" } })).docs.length, 1);
    await store.query(
      "expenses",
      store.defineView("expenses", "view-name", (doc, emit) => emit(doc.payee)),
    );
    await store.changes();
    const stored = JSON.stringify(await connect().allDocs({ include_docs: true, attachments: true }));
    assert.isAbove(stored.length, 1000);
    for (const secret of [
      "expenses",
      "private-id",
      "Okonomi",
      "payee",
      "receipt-",
      "secret-type",
      "view-name",
      data,
    ]) {
      assert.notInclude(stored, secret);
    }
  },

  async "the plugin opens a store by passphrase or recovery key, and by nothing else"({ connect, PouchDB }) {
    PouchDB.plugin(encryptedPlugin);
    const db = connect();
    const store = await db.encrypted("correct horse");
    assert.instanceOf(store, EncryptedPouch);
    await store.put("notes", { _id: "n" });
    const recoveryKey = await store.recoveryKey();
    await store.close();

    assert.instanceOf(await failure(db.encrypted("wrong horse")), WrongPassphraseError);
    const loaded = [];
    const again = await db.encrypted({ recoveryKey }, { onChange: ([{ docs }]) => loaded.push(...docs) });
    equal(ids(loaded), ["n"]);
    await again.close();
  },

  async "a new passphrase replaces the old one"({ open, restart, connect }) {
    const store = open();
    await store.put("notes", { _id: "n" });
    const next = [...KEY].reverse().join("");
    await store.changePassphrase(next);
    assert.instanceOf(await failure((await restart()).loadAll()), WrongPassphraseError);
    equal(await EncryptedPouch.inspect(connect()), "passphrase");
    equal(ids(await open(undefined, undefined, next).getAll()), ["n"]);
  },

  async "a plain database is imported with its attachments, once"({ open, connect }) {
    const source = connect("source");
    await source.put({
      _id: "n",
      text: "hello",
      _attachments: { a: { content_type: "text/plain", data: "aGk=" } },
    });
    const store = open();
    assert.include(await store.importFrom(source, { table: "notes" }), { imported: 1, unchanged: 0 });
    assert.include(await store.importFrom(source, { table: "notes" }), { imported: 0, unchanged: 1 });
    equal(await (await store.getAttachment("notes", "n", "a")).text(), "hi");
  },

  async "deleting the local copy empties queries too, and a closed store answers none"({ open }) {
    const store = open();
    await store.bulkDocs("expenses", EXPENSES);
    equal((await store.allDocs("expenses")).total_rows, 3);
    await store.deleteAllLocal();
    equal([(await store.allDocs("expenses")).rows, (await store.changes()).results], [[], []]);
    await store.put("expenses", EXPENSES[1]);
    equal(ids((await store.page("expenses")).results), ["e2"]);
    await store.close();
    equal((await failure(store.find("expenses", { selector: {} }))).reason, "closed");
    equal((await failure(store.changes())).reason, "closed");
  },
};

export const caseNames = Object.keys(CASES);

/** Runs one case on databases of its own, whose names start with `prefix`. */
export async function runCase(name, PouchDB, adapter, prefix = "") {
  const base = `${prefix}${crypto.randomUUID()}`;
  const dbs = new Map();
  const stores = [];
  const connect = (suffix = "") => {
    if (!dbs.has(suffix)) dbs.set(suffix, new PouchDB(base + suffix, { adapter }));
    return dbs.get(suffix);
  };
  const open = (listener, options, key = KEY) => {
    stores.push(new EncryptedPouch(connect(), key, listener, { passphraseMode: "raw", ...options }));
    return stores.at(-1);
  };
  const closeAll = async () => {
    for (const store of stores.splice(0)) await store.close();
    for (const db of dbs.values()) await db.close();
    dbs.clear();
  };
  const restart = (listener) => closeAll().then(() => open(listener));
  try {
    equal((await connect().info()).adapter, adapter);
    await CASES[name]({ open, restart, connect, PouchDB });
  } finally {
    await closeAll();
  }
}
