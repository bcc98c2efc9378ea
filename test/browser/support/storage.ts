import { inflateRawSync, unzipSync } from "node:zlib";

/** Everything that a page's origin has stored, as text: IndexedDB, web storage, caches, files and cookies. */
export async function dumpStorage(page) {
  const stored = await page.evaluate(async () => {
    const settle = (request) =>
      new Promise((resolve, reject) => {
        request.onsuccess = () => resolve(request.result);
        request.onerror = () => reject(request.error);
      });
    async function flatten(value) {
      if (value instanceof Blob) return value.text();
      if (value instanceof ArrayBuffer || ArrayBuffer.isView(value)) return new TextDecoder().decode(value);
      if (!(value instanceof Object)) return String(value);
      return (await Promise.all(Object.entries(value).flat().map(flatten))).join("\n");
    }

    const found = [{ ...localStorage }, { ...sessionStorage }, history.state];
    for (const { name } of await indexedDB.databases()) {
      const db = await settle(indexedDB.open(name));
      for (const table of db.objectStoreNames) {
        const store = db.transaction(table).objectStore(table);
        found.push(name, table, await Promise.all([settle(store.getAllKeys()), settle(store.getAll())]));
      }
      db.close();
    }
    for (const name of await caches.keys()) {
      found.push((await (await caches.open(name)).keys()).map((request) => request.url));
    }
    for await (const [name, file] of await navigator.storage.getDirectory()) {
      found.push(name, await file.getFile?.());
    }
    return flatten(found);
  });
  return `${stored}\n${JSON.stringify(await page.context().cookies())}`;
}

/** The text, and whatever in it is merely base64 or compressed, so that an encoding cannot pass for a cipher. */
export function withEncodingsUndone(text) {
  const decoded = (text.match(/[\w+/-]{24,}/g) ?? []).flatMap((run) => {
    const bytes = Buffer.from(run, "base64");
    return [(it) => it, inflateRawSync, unzipSync].map((unpack) => {
      try {
        return unpack(bytes).toString("latin1");
      } catch {
        return "";
      }
    });
  });
  return [text, ...decoded].join("\n");
}

/**
 * Changes documents under PouchDB's feet, as a failing disk or a later release would. `kind` is the first
 * letter of their ids; `change` is "damage" (the largest of them) or "newer" (all of them).
 */
export function alterStoredDocuments(page, kind, change) {
  return page.evaluate(
    ([kind, change]) =>
      new Promise((resolve, reject) => {
        indexedDB.open("_pouch_billfold").onsuccess = ({ target: { result: db } }) => {
          const transaction = db.transaction("by-sequence", "readwrite");
          const store = transaction.objectStore("by-sequence");
          const keys = store.getAllKeys();
          store.getAll().onsuccess = ({ target: { result: docs } }) => {
            const found = docs
              .map((doc, index) => ({ doc, key: keys.result[index] }))
              .filter(({ doc }) => doc._doc_id_rev.startsWith(`${kind}-`) && !doc._deleted);
            if (change === "newer") for (const { doc, key } of found) store.put({ ...doc, v: 2 }, key);
            else {
              const { doc, key } = found.reduce((a, b) => (b.doc.d.length >= a.doc.d.length ? b : a));
              store.put({ ...doc, d: (doc.d[0] === "A" ? "B" : "A") + doc.d.slice(1) }, key);
            }
          };
          transaction.oncomplete = () => resolve(db.close());
          transaction.onabort = () => reject(transaction.error);
        };
      }),
    [kind, change],
  );
}
