/** What the list is narrowed to. It lives in the URL's hash, which no server sees. */
export interface ListFilter {
  /** Words to look for. */
  q?: string;
  /** An account, with its sub-accounts. */
  account?: string;
  /** The first and last day, both included. */
  from?: string;
  to?: string;
  /** The smallest and largest amount, as plain decimals. */
  min?: string;
  max?: string;
  tag?: string;
  currency?: string;
  /** One payee, as the top payees report groups them. */
  payee?: string;
  /** `conflicts` or `receipts`: only transactions that have them. */
  has?: string;
}

const FIELDS = ["q", "account", "from", "to", "min", "max", "tag", "currency", "payee", "has"] as const;

export function filterFromQuery(query: URLSearchParams): ListFilter {
  return Object.fromEntries(FIELDS.flatMap((field) => (query.get(field) ? [[field, query.get(field)]] : [])));
}

/** `path` with the filter as its query, so that the list stays as it is under a form. */
export function withFilter(path: string, filter: ListFilter): string {
  const query = new URLSearchParams();
  for (const field of FIELDS) {
    const value = filter[field];
    if (value) query.set(field, value);
  }
  const text = query.toString();
  return text ? `${path}${path.includes("?") ? "&" : "?"}${text}` : path;
}

export const editPath = (id: string) => `/edit/${encodeURIComponent(id)}`;
export const conflictPath = (id: string) => `/conflict/${encodeURIComponent(id)}`;

/** The address of the list of matching transactions, for an `<a>`. */
export const transactionsHref = (filter: ListFilter = {}) => `#${withFilter("/", filter)}`;

/** The address of one transaction's form, for an `<a>`. Closing the form goes back. */
export const transactionHref = (id: string) => `#${editPath(id)}`;
