import type {
  AllDocsOptions,
  FindRequest,
  IndexRequest,
  QueryOptions,
  UntypedQueryResult,
} from "../store/index.ts";
import type { Reader } from "./use-live.ts";

const NO_ROWS = { total_rows: 0, offset: 0, rows: [] };

type DocArgs = { id: string | null | undefined; conflicts: boolean | undefined };

export const docReader: Reader<DocArgs, undefined, object> = {
  empty: { doc: null },
  keepsLast: false,
  async read(store, table, { id, conflicts }) {
    if (id === null || id === undefined) return { doc: null };
    const doc = await store.get(table, id);
    const conflict = doc && conflicts ? await store.getConflictInfo(table, id) : null;
    return { doc: conflict ? { ...conflict.winner, _conflicts: conflict.conflictRevs } : doc };
  },
  dependsOn: (table, { id }, change) => change.table === table && change.docs.some((doc) => doc._id === id),
};

export const allDocsReader: Reader<AllDocsOptions, undefined, object> = {
  empty: NO_ROWS,
  keepsLast: true,
  read: (store, table, options) => store.allDocs(table, options),
};

export const findReader: Reader<FindRequest & Partial<IndexRequest>, undefined, object> = {
  empty: { docs: [] },
  keepsLast: true,
  async read(store, table, { index, ...request }) {
    if (index) await store.createIndex(table, { index });
    return store.find(table, request);
  },
};

type ViewArgs = { name: string | undefined; options: QueryOptions };

export const viewReader: Reader<ViewArgs, unknown, UntypedQueryResult> = {
  empty: NO_ROWS,
  keepsLast: true,
  // The store checks what kind of view it was given.
  read: (store, table, { options }, view) => store.query(table, view as string, options),
  // A row may link to a document of any table.
  dependsOn: (table, { options }, change) => change.table === table || Boolean(options.include_docs),
};
