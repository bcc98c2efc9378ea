import { vi } from "vitest";
import { KEY, memoryDb, openStore } from "../support/stores.ts";

/** A device that syncs only when told to, unless the options say otherwise. */
export async function device(remote, { db = memoryDb(), passphrase = KEY, ...options } = {}) {
  const opened = openStore(db, passphrase);
  await opened.store.loadAll();
  await opened.store.connectRemote({ ...remote, manual: true, ...options });
  return opened;
}

export async function syncInTurn(...devices) {
  for (const { store } of devices) await store.syncNow();
}

/** Waits for an assertion to hold. The limit is against hangs only. */
export const eventually = (assertion) => vi.waitFor(assertion, { timeout: 60_000, interval: 10 });

export async function edit({ store }, id, fields) {
  return store.put("t", { ...(await store.get("t", id)), _id: id, ...fields });
}
