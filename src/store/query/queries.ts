import type { RecordSource } from "../source.ts";
import { allDocs } from "./all-docs.ts";
import type { LastVersions } from "./change-filter.ts";
import { find } from "./find.ts";
import { checkOptions, checkTable } from "./options.ts";
import { page } from "./page.ts";
import { TableIndexes } from "./table-indexes.ts";
import type { AllDocsOptions, FindRequest, IndexRequest, PageOptions, QueryOptions } from "./types.ts";

/** One store's queries. A table gets its indexes when it is first asked about. */
export class Queries {
  readonly source: RecordSource;
  readonly lastVersions: LastVersions = new WeakMap();
  readonly #tables = new Map<string, TableIndexes>();

  constructor(source: RecordSource) {
    this.source = source;
    source.watch((changes) => {
      for (const { before, after } of changes) {
        if (after) this.#tables.get(after.table)?.markChanged(after.id);
        else if (before) this.#tables.get(before.table)?.clear();
        if (before?.body && after && !after.body) this.lastVersions.set(after, before);
      }
    });
    source.onClose(() => this.#tables.clear());
  }

  allDocs(table: string, options: AllDocsOptions): Promise<object> {
    const indexes = this.#of(table, options);
    return this.#withSeq(options, () => allDocs(this.source, indexes, options));
  }

  page(table: string, options: PageOptions): Promise<object> {
    return page(this.source, this.#of(table, options), options);
  }

  find(table: string, request: FindRequest): object {
    return find(this.source, this.#of(table, request), request);
  }

  createIndex(table: string, request: IndexRequest) {
    return this.#of(table, request).createIndex(request);
  }

  defineView(table: string, name: string, view: unknown): void {
    this.#of(table, {}).defineView(name, view);
  }

  query(table: string, view: unknown, options: QueryOptions): Promise<object> {
    const found = this.#of(table, options).view(view);
    return this.#withSeq(options, () => found.query(options));
  }

  /** The number is taken first, so that a feed started from it can repeat a change but not miss one. */
  async #withSeq(options: { update_seq?: boolean | undefined }, read: () => object): Promise<object> {
    if (!options.update_seq) return read();
    const update_seq = await this.source.sequence();
    return { ...read(), update_seq };
  }

  #of(table: string, options: unknown): TableIndexes {
    checkTable(table);
    checkOptions(options);
    let indexes = this.#tables.get(table);
    if (!indexes) {
      indexes = new TableIndexes(this.source, table);
      this.#tables.set(table, indexes);
    }
    return indexes;
  }
}
