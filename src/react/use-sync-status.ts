import { useCallback, useMemo, useSyncExternalStore } from "react";
import type { SyncStatus } from "../store/index.ts";
import { useNamedStore } from "./provider.tsx";

export interface StoreOption {
  /** The name of one of the Provider's `stores`. */
  store?: string | undefined;
}

/** The store's sync status, live. `loading` is true while it is syncing. */
export function useSyncStatus(options: StoreOption = {}): SyncStatus & { loading: boolean } {
  const store = useNamedStore(options.store);
  const subscribe = useCallback((notify: () => void) => store.onSyncStatus(notify), [store]);
  const read = () => store.syncStatus;
  const status = useSyncExternalStore(subscribe, read, read);
  return useMemo(() => ({ ...status, loading: status.state === "syncing" }), [status]);
}
