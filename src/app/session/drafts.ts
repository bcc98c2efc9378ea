import { useEffect, useState } from "react";
import { useSession } from "./use-book.ts";

/** What `useKeepDraft` was holding under this name when the app was last locked, updated or closed. */
export function useRestoredDraft<T>(name: string): T | undefined {
  const { drafts } = useSession();
  return useState(() => drafts.get(name) as T | undefined)[0];
}

/** Keeps a JSON value through a lock, an update or a reload, for as long as the component is mounted. */
export function useKeepDraft(name: string, value: unknown): void {
  const { drafts } = useSession();
  useEffect(() => drafts.set(name, value), [drafts, name, value]);
  useEffect(() => () => drafts.set(name, undefined), [drafts, name]);
}
