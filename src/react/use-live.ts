import { useEffect, useRef, useState } from "react";
import type { EncryptedPouch } from "../store/index.ts";
import { sameValue, useSameValue } from "./same-value.ts";
import { type Written, watchWrites } from "./watch-writes.ts";

/** Where a hook's read stands. A refresh after a write is not `loading`: the old result stays until then. */
export type ReadState =
  | { state: "loading"; loading: true; error: null }
  | { state: "done"; loading: false; error: null }
  | { state: "error"; loading: false; error: Error };

/** What one kind of hook does. It must be a constant. */
export interface Reader<Args, Code, Result> {
  empty: Result;
  /** Whether the last result stays on screen while the one for new arguments is on its way. */
  keepsLast: boolean;
  read(store: EncryptedPouch, table: string, args: Args, code: Code): Promise<Result>;
  /** Whether a change to these records could alter the result. Any in the table could, if left out. */
  dependsOn?(table: string, args: Args, change: Written): boolean;
}

interface Outcome<Result> {
  store: EncryptedPouch;
  table: string;
  args: unknown;
  result: Result;
  error: Error | null;
}

/**
 * Reads, and reads again after each write that matters, for as long as the component is mounted.
 * New `args` show `loading`. New `code`, which an inline function is on each render, reads again silently.
 */
export function useLive<Args, Code, Result extends object>(
  reader: Reader<Args, Code, Result>,
  store: EncryptedPouch,
  table: string,
  givenArgs: Args,
  givenCode: Code,
): Result & ReadState {
  const args = useSameValue(givenArgs);
  const code = useSameValue(givenCode);
  const [outcome, setOutcome] = useState<Outcome<Result>>();
  const shown = useRef(outcome);

  useEffect(() => {
    let isMounted = true;
    let isReading = false;
    let isStale = false;

    const refresh = async () => {
      isStale = true;
      if (isReading) return;
      isReading = true;
      // The listeners of one commit all fire before this goes on, so they cost one read.
      await Promise.resolve();
      while (isStale && isMounted) {
        isStale = false;
        const next: Outcome<Result> = { store, table, args, result: reader.empty, error: null };
        try {
          next.result = await reader.read(store, table, args, code);
        } catch (error) {
          next.error = error instanceof Error ? error : new Error(String(error));
        }
        // An equal outcome renders nothing, which is also what ends the round that an inline function starts.
        if (!isMounted || isSame(shown.current, next)) continue;
        shown.current = next;
        setOutcome(next);
      }
      isReading = false;
    };

    const unsubscribe = watchWrites(store, (written) => {
      if (written.some((change) => reader.dependsOn?.(table, args, change) ?? change.table === table))
        void refresh();
    });
    void refresh();
    return () => {
      isMounted = false;
      unsubscribe();
    };
  }, [reader, store, table, args, code]);

  const isOfTable = outcome?.store === store && outcome.table === table;
  if (!isOfTable || !sameValue(outcome.args, args)) {
    const result = isOfTable && reader.keepsLast ? outcome.result : reader.empty;
    return { ...result, state: "loading", loading: true, error: null };
  }
  return outcome.error
    ? { ...outcome.result, state: "error", loading: false, error: outcome.error }
    : { ...outcome.result, state: "done", loading: false, error: null };
}

function isSame<Result>(a: Outcome<Result> | undefined, b: Outcome<Result>): boolean {
  return a?.store === b.store && sameValue({ ...a, store: null }, { ...b, store: null });
}
