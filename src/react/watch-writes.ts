import type { EncryptedPouch } from "../store/index.ts";

export interface Written {
  table: string;
  docs: { _id: string }[];
}

type Watcher = (written: Written[]) => void;

const subscriptions = new WeakMap<EncryptedPouch, { watchers: Set<Watcher>; stop: () => void }>();

/** The store copies every written record for each listener, so all of a store's hooks share one. */
export function watchWrites(store: EncryptedPouch, watcher: Watcher): () => void {
  let shared = subscriptions.get(store);
  if (!shared) {
    const watchers = new Set<Watcher>();
    const tell: Watcher = (written) => {
      for (const each of watchers) each(written);
    };
    shared = { watchers, stop: store.subscribe({ onChange: tell, onDelete: tell }) };
    subscriptions.set(store, shared);
  }
  const { watchers, stop } = shared;
  watchers.add(watcher);
  return () => {
    if (!watchers.delete(watcher) || watchers.size > 0) return;
    subscriptions.delete(store);
    stop();
  };
}
