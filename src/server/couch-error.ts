import type { ContentfulStatusCode } from "hono/utils/http-status";

/** A refusal, answered as CouchDB would: the status, and `{error, reason}` as the body. */
export class CouchError extends Error {
  readonly status: ContentfulStatusCode;
  readonly error: string;
  /** In seconds. */
  readonly retryAfter?: number;

  constructor(status: ContentfulStatusCode, error: string, reason: string, retryAfter?: number) {
    super(reason);
    this.status = status;
    this.error = error;
    this.retryAfter = retryAfter;
  }
}

export const badRequest = (reason: string) => new CouchError(400, "bad_request", reason);
export const unauthorized = (reason: string) => new CouchError(401, "unauthorized", reason);
export const notFound = (reason: string) => new CouchError(404, "not_found", reason);
export const conflict = () => new CouchError(409, "conflict", "Document update conflict.");
export const tooLarge = (reason: string) => new CouchError(413, "too_large", reason);
export const unavailable = (reason: string) => new CouchError(503, "service_unavailable", reason, 2);
export const storageFull = (reason: string) => new CouchError(507, "insufficient_storage", reason);
