import { randomUUID } from "node:crypto";
import * as v from "valibot";
import { badRequest, CouchError } from "../couch-error.ts";
import { MAX_DOCUMENT_BYTES, MAX_DOCUMENT_DEPTH, MAX_ID_LENGTH, REVS_LIMIT } from "../limits.ts";

export interface Attachment {
  content_type: string;
  /** Base64. A stub has `digest` and `length` instead. */
  data?: string;
  stub?: boolean;
  digest?: string;
  length?: number;
}

export interface Doc {
  _id: string;
  _rev?: string;
  _deleted?: boolean;
  _revisions?: { start: number; ids: string[] };
  _attachments?: Record<string, Attachment>;
  [field: string]: unknown;
}

export type StoredDoc = Doc & { _rev: string };

const REV = /^[1-9]\d{0,14}-[^-]{1,128}$/;
const KNOWN_MEMBERS = new Set(["_id", "_rev", "_deleted", "_revisions", "_attachments"]);
/** Added to a document when it is read, so a client may send them back. */
const IGNORED_MEMBERS = new Set(["_conflicts", "_deleted_conflicts", "_revs_info", "_local_seq"]);

const RevisionsSchema = v.pipe(
  v.object({
    start: v.pipe(v.number(), v.safeInteger()),
    ids: v.pipe(v.array(v.pipe(v.string(), v.regex(/^[^-]{1,128}$/))), v.nonEmpty()),
  }),
  v.check(({ start, ids }) => ids.length <= start),
);
const AttachmentSchema = v.object({
  content_type: v.optional(v.pipe(v.string(), v.regex(/^[ -~]{0,255}$/))),
  data: v.optional(v.string()),
  stub: v.optional(v.boolean()),
  digest: v.optional(v.string()),
});

const invalid = (reason: string) => new CouchError(400, "doc_validation", reason);

export const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value);
export const isLocalId = (id: string) => id.startsWith("_local/");
export const generation = (rev: string) => Number.parseInt(rev, 10);

export function checkRev(rev: unknown): string {
  if (typeof rev !== "string" || !REV.test(rev)) throw badRequest("Invalid rev format");
  return rev;
}

export function checkId(id: unknown): string {
  const illegal = (reason: string) => new CouchError(400, "illegal_docid", reason);
  if (typeof id !== "string") throw illegal("Document id must be a string");
  if (id === "") throw illegal("Document id must not be empty");
  if (id.length > MAX_ID_LENGTH) throw illegal("Document id is too long");
  // Two ids that differ only in half a surrogate pair would be one key on disk.
  if (/\p{Surrogate}/u.test(id)) throw illegal("Document id must be valid UTF-8");
  if (id.startsWith("_") && !/^_(design|local)\/./.test(id)) {
    throw illegal("Only reserved document ids may start with underscore.");
  }
  return id;
}

function checkDepth(value: unknown, depth: number): void {
  if (typeof value !== "object" || value === null) return;
  if (depth > MAX_DOCUMENT_DEPTH) throw invalid(`Nested more than ${MAX_DOCUMENT_DEPTH} levels deep.`);
  for (const child of Object.values(value)) checkDepth(child, depth + 1);
}

function readAttachments(input: unknown): Record<string, Attachment> {
  if (!isObject(input)) throw invalid("_attachments must be an object");
  const entries = Object.entries(input).map(([name, value]): [string, Attachment] => {
    if (name === "" || name.startsWith("_")) throw badRequest(`Attachment name '${name}' is not allowed`);
    const parsed = v.safeParse(AttachmentSchema, value);
    if (!parsed.success) throw badRequest(`Invalid attachment ${name}`);
    const { data, stub, digest } = parsed.output;
    const content_type = parsed.output.content_type || "application/octet-stream";
    if (stub) return [name, { content_type, stub, digest }];
    if (data === undefined || Buffer.from(data, "base64").toString("base64") !== data) {
      throw badRequest(`Invalid attachment data for ${name}`);
    }
    return [name, { content_type, data }];
  });
  return Object.fromEntries(entries);
}

/**
 * Checks a document from a client. PouchDB throws from inside its callbacks on several malformed
 * ones, which would end the process, so it is given only what passed here.
 */
export function readDocument(input: unknown, newEdits: boolean): Doc {
  if (!isObject(input)) throw badRequest("Document must be a JSON object");
  checkDepth(input, 1);
  const doc: Doc = { _id: checkId(input._id ?? (newEdits ? randomUUID().replaceAll("-", "") : "")) };
  for (const [name, value] of Object.entries(input)) {
    if (!name.startsWith("_")) doc[name] = value;
    else if (!KNOWN_MEMBERS.has(name) && !IGNORED_MEMBERS.has(name)) {
      throw invalid(`Bad special document member: ${name}`);
    }
  }
  if (bodyBytes(doc) > MAX_DOCUMENT_BYTES) throw new CouchError(413, "document_too_large", doc._id);
  if (input._deleted !== undefined && typeof input._deleted !== "boolean") {
    throw invalid("Bad special document member: _deleted");
  }
  if (input._deleted) doc._deleted = true;
  if (isLocalId(doc._id)) return doc;

  if (input._rev !== undefined) doc._rev = checkRev(input._rev);
  if (input._revisions !== undefined && !newEdits) {
    const parsed = v.safeParse(RevisionsSchema, input._revisions);
    if (!parsed.success) throw invalid("_revisions must have a start and a list of ids");
    const { start, ids } = parsed.output;
    doc._revisions = { start, ids: ids.slice(0, REVS_LIMIT) };
    doc._rev = checkRev(`${start}-${ids[0]}`);
  }
  if (!newEdits && !doc._rev) {
    throw badRequest("When `new_edits: false`, the document needs `_rev` or `_revisions` specified");
  }
  if (input._attachments !== undefined && !doc._deleted)
    doc._attachments = readAttachments(input._attachments);
  return doc;
}

/** Whether `rev` is the document's own revision or one that its `_revisions` lists. */
export function descendsFrom(doc: Doc, rev: string): boolean {
  if (doc._rev === rev) return true;
  const hash = doc._revisions?.ids[doc._revisions.start - generation(rev)];
  return hash !== undefined && rev === `${generation(rev)}-${hash}`;
}

function bodyBytes({ _attachments, _revisions, _rev, ...body }: Doc): number {
  return Buffer.byteLength(JSON.stringify(body));
}

const BOOKKEEPING_BYTES = 100;
const ANCESTOR_BYTES = 50;

/** What a revision counts against the quota: about the same before it is stored as after. */
export function chargedBytes(doc: Doc): number {
  let bytes = bodyBytes(doc) + BOOKKEEPING_BYTES;
  bytes += ANCESTOR_BYTES * Math.min(generation(doc._rev ?? "1"), REVS_LIMIT);
  for (const [name, { data, length = 0, content_type }] of Object.entries(doc._attachments ?? {})) {
    bytes += BOOKKEEPING_BYTES + name.length + content_type.length;
    bytes += data === undefined ? length : Buffer.byteLength(data, "base64");
  }
  return bytes;
}
