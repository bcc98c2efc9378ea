import { createContext, type ReactNode, useContext, useState } from "react";
import type { EncryptedPouch } from "../store/index.ts";

/** A store, whatever its tables. The class itself would pin them to one type. */
type AnyStore = Pick<EncryptedPouch, "loadAll" | "close" | "onSyncStatus">;

export interface ProviderProps {
  /** The store for hooks that name none. */
  store?: AnyStore | undefined;
  /** Stores that a hook picks with its `store` option. */
  stores?: Readonly<Record<string, AnyStore>> | undefined;
  children?: ReactNode;
}

/** By name; the unnamed store is under `undefined`. */
type Stores = ReadonlyMap<string | undefined, AnyStore>;

const StoresContext = createContext<Stores>(new Map());

/**
 * Gives the hooks below it their stores. Providers nest: an inner one adds to the outer one's stores.
 * It never closes a store; whoever made it does.
 */
export function Provider({ store, stores, children }: ProviderProps): ReactNode {
  const all = new Map([...useContext(StoresContext), ...Object.entries(stores ?? {})]);
  if (store) all.set(undefined, store);
  // `stores` is usually written inline, and a new context value would render every hook's component again.
  const [shared, share] = useState<Stores>(all);
  if (shared.size !== all.size || [...all].some(([name, one]) => shared.get(name) !== one)) share(all);
  return <StoresContext.Provider value={shared}>{children}</StoresContext.Provider>;
}

export function useNamedStore(name: string | undefined): EncryptedPouch {
  const store = useContext(StoresContext).get(name);
  if (store) return store as EncryptedPouch;
  throw new Error(
    name === undefined
      ? "This hook needs a <Provider store={...}> above it, or the name of a store in its options."
      : `No <Provider stores={...}> above this hook has a store named "${name}".`,
  );
}
