import { KEY, memoryDb, openStore } from "../support/stores.ts";

/** A store that is closed when the test ends. */
export function storeOn(db = memoryDb(), options = {}) {
  return openStore(db, KEY, options).store;
}

/** Two versions of one record, made apart and brought together in the first store. */
export async function makeConflict(db, store, table, id) {
  const doc = await store.put(table, { _id: id, side: "none" });
  const otherDb = memoryDb();
  await db.replicate.to(otherDb);
  await storeOn(otherDb).put(table, { ...doc, side: "theirs" });
  await store.put(table, { ...doc, side: "ours" });
  const arrived = new Promise((resolve) => {
    const stop = store.subscribe({ onConflict: ([conflict]) => resolve([conflict, stop()][0]) });
  });
  await otherDb.replicate.to(db);
  return arrived;
}
