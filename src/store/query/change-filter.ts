import { ValidationError } from "../errors.ts";
import type { RecordSource, StoredRecord } from "../source.ts";
import type { UntypedTables } from "../types.ts";
import { checkTable } from "./options.ts";
import { compileSelector, type Test } from "./selector.ts";
import type { ChangesOptions } from "./types.ts";

/** For a deletion made while the store is open, what the record was just before. */
export type LastVersions = WeakMap<StoredRecord, StoredRecord>;

/** Decides which changes one feed reports. */
export class ChangeFilter {
  readonly #source: RecordSource;
  readonly #lastVersions: LastVersions;
  readonly #options: ChangesOptions<UntypedTables>;
  readonly #ids: Set<string> | undefined;
  readonly #selector: Test | undefined;
  readonly #isResumed: boolean;
  /** The records that have matched at some time during this feed. */
  readonly #matched = new Set<string>();

  constructor(
    source: RecordSource,
    lastVersions: LastVersions,
    options: ChangesOptions<UntypedTables>,
    isResumed: boolean,
  ) {
    const { table, doc_ids, filter, selector } = options;
    if (table !== undefined) checkTable(table);
    if (doc_ids !== undefined && !Array.isArray(doc_ids))
      throw new ValidationError('"doc_ids" must be an array.');
    if (filter !== undefined && typeof filter !== "function") {
      throw new ValidationError('"filter" must be a function; there are no design documents to name.');
    }
    this.#source = source;
    this.#lastVersions = lastVersions;
    this.#options = options;
    this.#ids = doc_ids && new Set(doc_ids);
    this.#selector = selector === undefined ? undefined : compileSelector(selector);
    this.#isResumed = isResumed;
  }

  /** Whether the record's table and id are of interest, whatever it holds. */
  covers({ table, id }: StoredRecord): boolean {
    return table === (this.#options.table ?? table) && (this.#ids?.has(id) ?? true);
  }

  /** `earlier` is a version that the feed did not get to report, but its reader may know of. */
  accepts(record: StoredRecord, earlier: StoredRecord | undefined): boolean {
    if (!this.#selector && !this.#options.filter) return true;
    const key = keyOf(record);
    const matches = record.body !== null && this.#matches(record);
    if (matches || (earlier?.body && !this.#matched.has(key) && this.#matches(earlier)))
      this.#matched.add(key);
    if (record.body) return matches;
    if (this.#matched.delete(key)) return true;

    // A deletion keeps no content. It is held back only when the reader cannot have seen the record match:
    // one deletion too many does no harm, and one too few leaves a record behind for ever.
    const last = this.#lastVersions.get(record);
    return !last || this.#matches(last) || (this.#isResumed && !last.rev.startsWith("1-"));
  }

  #matches(record: StoredRecord): boolean {
    const { filter } = this.#options;
    if (this.#selector && !this.#selector(this.#source.fields(record))) return false;
    return !filter || Boolean(filter(this.#source.toDoc(record)));
  }
}

export function keyOf({ table, id }: StoredRecord): string {
  return `${table.length}:${table}${id}`;
}
