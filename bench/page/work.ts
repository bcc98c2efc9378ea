// The work that is timed in the browser. Each call runs on a freshly loaded page, as a real start does.
import { EncryptedPouch as Peer } from "@mrbelloc/encrypted-pouch";
import PouchDB from "pouchdb-browser";
import { EncryptedPouch } from "../../src/store/index.ts";
import { makeBook } from "../book.ts";
import { median } from "../figures.ts";

const KEY = "a random key, so that the password hash is timed apart";
const TABLE = "transactions";
const SINGLE_PUTS = 100;
/** Keeps what was opened alive while the heap is measured. */
const kept = [];

async function timed(task) {
  const start = performance.now();
  await task();
  return performance.now() - start;
}

function sealedStore(Store) {
  return (db, passphraseMode = "raw") => {
    let loaded = 0;
    const onChange = (changes) => {
      for (const { docs } of changes) loaded += docs.length;
    };
    const store = new Store(db, KEY, { onChange, onDelete() {} }, { passphraseMode });
    kept.push(store);
    const putEach = async (docs) => {
      for (const doc of docs) await store.put(TABLE, doc);
    };
    return {
      // Encrypted Pouch has no bulk write.
      write: store.bulkDocs ? (docs) => store.bulkDocs(TABLE, docs) : putEach,
      put: (doc) => store.put(TABLE, doc),
      open: () => store.loadAll().then(() => loaded),
      close: () => store.close?.(),
      async sync(remote) {
        await store.connectRemote({ ...remote, manual: true });
        return Object.values(await store.syncNow()).reduce((sum, count) => sum + count);
      },
    };
  };
}

const STORES = {
  billfold: sealedStore(EncryptedPouch),
  encryptedPouch: sealedStore(Peer),
  pouchdb: (db) => ({
    write: (docs) => db.bulkDocs(docs),
    put: (doc) => db.put({ ...doc, _id: crypto.randomUUID() }),
    open: async () => (await db.allDocs({ include_docs: true })).rows.length,
    close() {},
    async sync({ url, auth }, direction) {
      // Ten times PouchDB's default batch, which is kinder to it.
      const result = await db.replicate[direction](new PouchDB(url, { auth }), { batch_size: 1000 });
      return result.docs_written;
    },
  }),
};

function expectCount(actual, expected) {
  if (actual !== expected) throw new Error(`Expected ${expected} records, and found ${actual}.`);
}

async function opened(kind, name = "book") {
  const store = STORES[kind](new PouchDB(name));
  if (kind !== "pouchdb") await store.open();
  return store;
}

globalThis.work = {
  async write({ kind, count, singly }) {
    const [book, store] = [makeBook(count), await opened(kind)];
    const elapsed = await timed(async () => {
      if (!singly) return store.write(book);
      for (const doc of book) await store.put(doc);
    });
    await store.close();
    return elapsed;
  },

  open: ({ kind, count }) =>
    timed(async () => expectCount(await STORES[kind](new PouchDB("book")).open(), count)),

  async put({ kind }) {
    const store = await opened(kind);
    const times = [];
    for (const doc of makeBook(SINGLE_PUTS)) times.push(await timed(() => store.put(doc)));
    return median(times);
  },

  async bytes() {
    const { rows } = await new PouchDB("book").allDocs({ include_docs: true });
    return rows.reduce((sum, { doc }) => sum + new Blob([JSON.stringify(doc)]).size, 0);
  },

  async sync({ kind, count, remote, direction }) {
    const store = await opened(kind, direction === "to" ? "book" : "second device");
    // The server hashes a password once, at the first login. Like the passphrase's hash, that is not timed.
    await EncryptedPouch.testRemote(remote);
    return timed(async () => expectCount(await store.sync(remote, direction), count));
  },

  /** The time that opening a store of one record takes over the same without a slow hash. */
  async hash({ kind }) {
    const open = async (mode) => {
      const db = new PouchDB(`${kind} ${mode}`);
      await STORES[kind](db, mode).put({ one: 1 });
      return timed(() => STORES[kind](db, mode).open());
    };
    return (await open("derive")) - (await open("raw"));
  },
};
