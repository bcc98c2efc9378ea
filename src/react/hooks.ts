import type {
  AllDocsOptions,
  AllDocsResult,
  BuiltInReduce,
  EncryptedPouch,
  FieldList,
  FindRequest,
  FindResult,
  IndexRequest,
  QueryOptions,
  QueryResult,
  Reduced,
  RowDoc,
  TableName,
  Tables,
  TypedView,
  UntypedQueryResult,
  UntypedTables,
} from "../store/index.ts";
import { useNamedStore } from "./provider.tsx";
import { allDocsReader, docReader, findReader, viewReader } from "./readers.ts";
import { type ReadState, useLive } from "./use-live.ts";
import { type StoreOption, useSyncStatus } from "./use-sync-status.ts";

export interface Hooks<T extends Tables<T>> {
  /** The store itself, for writing. */
  useStore(options?: StoreOption): EncryptedPouch<T>;

  /** One record. `doc` is `null` while loading, if there is no such record, and if `id` is left empty. */
  useDoc<Name extends TableName<T>>(
    table: Name,
    id: string | null | undefined,
    options?: StoreOption & { conflicts?: boolean | undefined },
  ): { doc: RowDoc<T[Name]> | null } & ReadState;

  useAllDocs<
    Name extends TableName<T>,
    Included extends boolean = false,
    Keys extends readonly string[] | undefined = undefined,
  >(
    table: Name,
    options?: AllDocsOptions<Included, Keys> & StoreOption,
  ): AllDocsResult<T[Name], Included, Keys> & ReadState;

  /** `index` is created first, if it is given and new. */
  useFind<Name extends TableName<T>, const Fields extends FieldList<T[Name]> = undefined>(
    table: Name,
    request: FindRequest<T[Name], Fields> & Partial<Pick<IndexRequest<T[Name]>, "index">> & StoreOption,
  ): FindResult<T[Name], Fields> & ReadState;

  useView<
    Name extends TableName<T>,
    Key = unknown,
    Value = unknown,
    BuiltIn extends BuiltInReduce = never,
    Result = never,
    Included extends boolean = false,
    Reducing extends boolean = true,
  >(
    table: Name,
    view: TypedView<T, Name, Key, Value, BuiltIn, Result>,
    options?: QueryOptions<Included, Reducing> & StoreOption,
  ): QueryResult<T, T[Name], Key, Value, Reduced<Value, BuiltIn, Result>, Included, Reducing> & ReadState;
  useView<Name extends TableName<T>>(
    table: Name,
    view: string,
    options?: QueryOptions & StoreOption,
  ): UntypedQueryResult<T[Name]> & ReadState;

  useSyncStatus: typeof useSyncStatus;
}

/**
 * The hooks, typed by your tables, and bound to a named store if you give its name.
 *
 * @example
 * export const { useDoc, useFind } = createHooks<{ expenses: Expense }>();
 */
export function createHooks<T extends Tables<T> = UntypedTables>(storeName?: string): Hooks<T> {
  const useStore = (options?: StoreOption) => useNamedStore(options?.store ?? storeName);
  const hooks: Record<keyof Hooks<T>, unknown> = {
    useStore,
    useDoc: (table: string, id: string | null | undefined, options?: StoreOption & { conflicts?: boolean }) =>
      useLive(docReader, useStore(options), table, { id, conflicts: options?.conflicts }, undefined),
    useAllDocs: (table: string, options: AllDocsOptions & StoreOption = {}) =>
      useLive(allDocsReader, useStore(options), table, options, undefined),
    useFind: (table: string, request: FindRequest & StoreOption) =>
      useLive(findReader, useStore(request), table, request, undefined),
    useView: (table: string, view: unknown, options: QueryOptions & StoreOption = {}) => {
      const name = typeof view === "string" ? view : undefined;
      return useLive(viewReader, useStore(options), table, { name, options }, view);
    },
    useSyncStatus: (options?: StoreOption) => useSyncStatus({ store: options?.store ?? storeName }),
  };
  return hooks as Hooks<T>;
}

const untyped = createHooks();

export const useStore: Hooks<UntypedTables>["useStore"] = untyped.useStore;
export const useDoc: Hooks<UntypedTables>["useDoc"] = untyped.useDoc;
export const useAllDocs: Hooks<UntypedTables>["useAllDocs"] = untyped.useAllDocs;
export const useFind: Hooks<UntypedTables>["useFind"] = untyped.useFind;
export const useView: Hooks<UntypedTables>["useView"] = untyped.useView;
