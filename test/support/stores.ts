import { randomUUID } from "node:crypto";
import PouchDB from "pouchdb";
import memory from "pouchdb-adapter-memory";
import { onTestFinished } from "vitest";
import { EncryptedPouch } from "../../src/store/index.ts";

PouchDB.plugin(memory);

export const KEY = "a strong key that needs no slow hash";

export function memoryDb(name = randomUUID()) {
  return new PouchDB(name, { adapter: "memory" });
}

/** A store in raw mode that is closed with the test, and everything that its listener heard. */
export function openStore(db = memoryDb(), passphrase = KEY, options = {}) {
  const heard = { changes: [], deletions: [], conflicts: [], errors: [], syncs: [] };
  const store = new EncryptedPouch(
    db,
    passphrase,
    {
      onChange: (changes) => heard.changes.push(...changes),
      onDelete: (deletions) => heard.deletions.push(...deletions),
      onConflict: (conflicts) => heard.conflicts.push(...conflicts),
      onError: (errors) => heard.errors.push(...errors),
      onSync: (info) => heard.syncs.push(info),
    },
    { passphraseMode: "raw", ...options },
  );
  onTestFinished(() => store.close());
  return { store, db, heard };
}

/** The live PouchDB documents whose id starts with `prefix`. */
export async function rawDocs(db, prefix = "") {
  const { rows } = await db.allDocs({ include_docs: true, startkey: prefix, endkey: `${prefix}\uffff` });
  return rows.map((row) => row.doc);
}

/** Base64 with one character in the middle changed. */
export function flipped(text) {
  const at = text.length >> 1;
  return text.slice(0, at) + (text[at] === "A" ? "B" : "A") + text.slice(at + 1);
}

/** A table's records without their revisions, by id. */
export async function contents(store, table = "t") {
  return Object.fromEntries((await store.getAll(table)).map(({ _id, _rev, ...fields }) => [_id, fields]));
}
