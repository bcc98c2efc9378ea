import { badRequest, conflict, notFound } from "../couch-error.ts";
import { checkId, checkRev, isLocalId, readDocument, type StoredDoc } from "../storage/document.ts";
import { revisionReader } from "./bulk.ts";
import { jsonArray, streamJson } from "./json-stream.ts";
import { checkList, Options, readBytes, readObject, type SyncContext } from "./request.ts";

/** Splits what follows `/db/NAME/` into a document id and, if there is more, an attachment's name. */
function target(c: SyncContext): { id: string; attachment: string } {
  let parts: string[];
  try {
    // From the raw path: an id may hold an escaped slash, and an attachment's name a plain one.
    parts = new URL(c.req.url).pathname.replace(/\/$/, "").split("/").slice(3).map(decodeURIComponent);
  } catch {
    throw badRequest("The URL is not validly encoded.");
  }
  const id = parts.splice(0, parts[0] === "_design" || parts[0] === "_local" ? 2 : 1).join("/");
  if (id.startsWith("_design/") && parts[0]?.startsWith("_"))
    throw notFound("This server runs no design functions.");
  if (/^_[a-z_]+$/.test(id)) throw notFound(`This server does not offer ${c.req.method} ${id}.`);
  if (isLocalId(id) && parts.length > 0) throw badRequest("A local document has no attachments.");
  return { id: checkId(id), attachment: parts.join("/") };
}

function givenRev(c: SyncContext): string | undefined {
  return c.req.query("rev") ?? c.req.header("If-Match")?.replaceAll('"', "");
}

async function readOne(c: SyncContext, id: string, options: Options): Promise<StoredDoc> {
  const { database } = c.var;
  const rev = options.text("rev");
  const [doc] = isLocalId(id)
    ? [await database.readLocal(id)]
    : rev
      ? await revisionReader(database, options)(id, checkRev(rev))
      : [await database.read(id, undefined, options.read)];
  if (!doc) throw notFound("missing");
  if (doc._deleted && !rev) throw notFound("deleted");
  return doc;
}

function openRevs(c: SyncContext, id: string, options: Options): Promise<Response> {
  const all = options.text("open_revs") === "all";
  if (all && !c.var.database.catalogue.get(id)) throw notFound("missing");
  const revs = all ? [undefined] : checkList(options.json("open_revs"), "open_revs").map(checkRev);
  const readRevision = revisionReader(c.var.database, options);
  async function* results() {
    for (const rev of revs) {
      const docs = await readRevision(id, rev);
      yield* docs.length > 0 ? docs.map((ok) => ({ ok })) : [{ missing: rev }];
    }
  }
  return streamJson(c, jsonArray(results()));
}

export async function getDocument(c: SyncContext): Promise<Response> {
  const { id, attachment } = target(c);
  const options = new Options(c);
  if (options.text("open_revs")) return openRevs(c, id, options);
  const doc = await readOne(c, id, options);
  if (!attachment) return c.json(doc, 200, { ETag: `"${doc._rev}"` });

  const type = doc._attachments?.[attachment]?.content_type;
  if (!type) throw notFound("Document is missing attachment");
  const bytes = await c.var.database.readAttachment(id, doc._rev, attachment);
  // The app shares this origin, so what a user stored must never be shown as a page.
  return c.body(new Uint8Array(bytes), 200, { "Content-Type": type, "Content-Disposition": "attachment" });
}

async function save(c: SyncContext, input: object, status: 200 | 201): Promise<Response> {
  const { database } = c.var;
  const newEdits = new Options(c).flag("new_edits", true);
  const doc = readDocument(input, newEdits);
  const [result] = isLocalId(doc._id)
    ? [await database.writeLocal(doc)]
    : await database.write([doc], newEdits);
  if (result && "error" in result) throw conflict();
  return c.json(result ?? { ok: true, id: doc._id, rev: doc._rev }, status);
}

/** The revision that an attachment is added to or taken from; a new document if there is none. */
async function attachmentParent(c: SyncContext, id: string): Promise<Partial<StoredDoc>> {
  const rev = givenRev(c);
  const doc = rev === undefined ? { _id: id } : await c.var.database.read(id, checkRev(rev));
  if (!doc) throw conflict();
  return { ...doc, _deleted: false };
}

export async function postDocument(c: SyncContext): Promise<Response> {
  return save(c, await readObject(c), 201);
}

export async function putDocument(c: SyncContext): Promise<Response> {
  const { id, attachment } = target(c);
  if (!attachment) return save(c, { _rev: givenRev(c), ...(await readObject(c)), _id: id }, 201);
  const added = { content_type: c.req.header("Content-Type"), data: (await readBytes(c)).toString("base64") };
  const doc = await attachmentParent(c, id);
  return save(c, { ...doc, _attachments: { ...doc._attachments, [attachment]: added } }, 201);
}

export async function deleteDocument(c: SyncContext): Promise<Response> {
  const { id, attachment } = target(c);
  const entry = c.var.database.catalogue.get(id);
  if (!isLocalId(id) && (!entry || entry.deleted)) throw notFound(entry ? "deleted" : "missing");
  if (!attachment) return save(c, { _id: id, _rev: givenRev(c), _deleted: true }, 200);
  if (givenRev(c) === undefined) throw conflict();
  const doc = await attachmentParent(c, id);
  const { [attachment]: removed, ...kept } = doc._attachments ?? {};
  if (!removed?.digest) throw notFound("Document is missing attachment");
  return save(c, { ...doc, _attachments: Object.keys(kept).length > 0 ? kept : undefined }, 200);
}
