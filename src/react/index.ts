export { createHooks, type Hooks, useAllDocs, useDoc, useFind, useStore, useView } from "./hooks.ts";
export { Provider, type ProviderProps } from "./provider.tsx";
export type { ReadState } from "./use-live.ts";
export { type StoreOption, useSyncStatus } from "./use-sync-status.ts";
