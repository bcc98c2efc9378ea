import { randomBytes } from "node:crypto";
import PouchDB from "pouchdb";
import { afterAll, beforeAll, describe, expect, test, vi } from "vitest";
import { client, openPoll, send } from "../support/http.ts";
import { serve } from "../support/server.ts";
import { memoryDb } from "../support/stores.ts";

let server;
const logins = {};
beforeAll(async () => {
  server = await serve();
  for (const name of ["book", "stock", "odd", "crowd"]) logins[name] = await server.addUser(name);
});
afterAll(async () => {
  // Whatever the tests sent, the server logged no failure and is still there to stop cleanly.
  expect(await server.stop()).toMatchObject({ code: 0, stderr: "" });
});

const rev = (generation, letter) => `${generation}-${letter.repeat(32)}`;
const answers = (status, body) => expect.objectContaining({ status, body });
const refusal = (status, error, reason = expect.any(String)) => answers(status, { error, reason });

describe("answers as CouchDB does", () => {
  test("greets anyone, and tells apart no login, a wrong one, a stranger's database and a missing one", async () => {
    const { url, auth } = logins.book;
    const greeting = await send(`${server.url}db/`);
    expect(greeting.body).toMatchObject({ couchdb: "Welcome", vendor: { name: "Billfold" } });
    expect(greeting.body.uuid).toMatch(/^[0-9a-f]{32}$/);

    const anonymous = await send(`${url}/`);
    expect(anonymous).toEqual(refusal(401, "unauthorized", "You are not authorized to access this db."));
    expect(anonymous.headers).not.toHaveProperty("www-authenticate");
    expect(await send(url, { auth: { ...auth, password: "wrong" } })).toEqual(
      refusal(401, "unauthorized", "Name or password is incorrect."),
    );
    for (const path of ["", "/", "/_all_docs", "/_changes", "/doc", "/_local/x"]) {
      expect(await send(logins.stock.url + path, { auth })).toEqual(
        refusal(403, "forbidden", "You are not allowed to access this db."),
      );
    }
    expect(await send(`${server.url}db/absent/`, { auth })).toEqual(
      refusal(404, "not_found", "Database does not exist."),
    );
    for (const [method, name] of [
      ["PUT", "absent/"],
      ["DELETE", "book"],
      ["DELETE", "book/"],
    ]) {
      expect(await send(`${server.url}db/${name}`, { auth, method })).toEqual(
        refusal(401, "unauthorized", "You are not a server admin."),
      );
    }
    expect(await send(`${server.url}db/My%20Book/`, { auth, method: "PUT" })).toEqual(
      refusal(400, "illegal_database_name"),
    );
  });

  test("takes given revisions once, pages its changes, and keeps a deleted document deleted", async () => {
    const db = client(logins.book);
    const a = { _id: "a", _rev: rev(1, "a"), d: "x" };
    const b = { _id: "b", _rev: rev(1, "b"), d: "y" };
    const write = (...docs) => db("/_bulk_docs", { body: { new_edits: false, docs } });
    expect(await write(a, b)).toEqual(answers(201, []));
    expect(await write(a)).toEqual(answers(201, []));
    expect(await db("/_revs_diff", { body: { a: [a._rev], c: [rev(1, "c")] } })).toEqual(
      answers(200, { c: { missing: [rev(1, "c")] } }),
    );

    const seq = expect.any(String);
    const first = (await db("/_changes?style=all_docs&since=0&limit=1")).body;
    expect(first).toEqual({
      results: [{ seq, id: "a", changes: [{ rev: a._rev }] }],
      last_seq: seq,
      pending: 1,
    });
    const second = (await db(`/_changes?since=${first.last_seq}`)).body;
    expect(second).toEqual({
      results: [{ seq, id: "b", changes: [{ rev: b._rev }] }],
      last_seq: seq,
      pending: 0,
    });
    expect(await db(`/_changes?feed=longpoll&timeout=50&since=${second.last_seq}`)).toEqual(
      answers(200, { results: [], last_seq: second.last_seq, pending: 0 }),
    );
    expect(await db("/_changes?since=nonsense")).toEqual(
      refusal(400, "bad_request", "Malformed sequence supplied in 'since' parameter."),
    );
    const foreignSeq = (await client(logins.odd)("")).body.update_seq.replace(/^\d+/, "1");
    expect((await db(`/_changes?since=${foreignSeq}`)).body.results).toHaveLength(2);

    const wanted = [
      { id: "a", rev: a._rev },
      { id: "zz", rev: rev(1, "d") },
      { id: "a", rev: rev(1, "d") },
    ];
    const missing = (id) => ({
      id,
      docs: [{ error: { id, rev: rev(1, "d"), error: "not_found", reason: "missing" } }],
    });
    expect((await db("/_bulk_get?revs=true&latest=true", { body: { docs: wanted } })).body.results).toEqual([
      { id: "a", docs: [{ ok: { ...a, _revisions: { start: 1, ids: ["a".repeat(32)] } } }] },
      missing("zz"),
      missing("a"),
    ]);

    expect(await db("/_local/cp")).toEqual(refusal(404, "not_found", "missing"));
    expect(await db("/_local/cp", { method: "PUT", body: { last_seq: "1-x" } })).toEqual(
      answers(201, { ok: true, id: "_local/cp", rev: "0-1" }),
    );
    expect(await db("/_local/cp")).toEqual(answers(200, { _id: "_local/cp", _rev: "0-1", last_seq: "1-x" }));
    expect((await db("/_local/cp?rev=0-1", { method: "DELETE" })).status).toBe(200);
    expect((await db("/_local/cp")).status).toBe(404);

    const _revisions = { start: 2, ids: ["e".repeat(32), "a".repeat(32)] };
    expect(await write({ _id: "a", _rev: rev(2, "e"), _deleted: true, _revisions })).toEqual(
      answers(201, []),
    );
    expect(await db("/_revs_diff", { body: { a: [a._rev] } })).toEqual(answers(200, {}));
    expect(await write(a)).toEqual(answers(201, []));
    expect(await db("/a")).toEqual(refusal(404, "not_found", "deleted"));
    const rowOfB = { id: "b", key: "b", value: { rev: b._rev } };
    expect(await db("/_all_docs")).toEqual(answers(200, { total_rows: 1, offset: 0, rows: [rowOfB] }));
    expect((await db("/_all_docs?include_docs=true", { body: { keys: ["a", "b", "zz"] } })).body).toEqual({
      total_rows: 1,
      offset: null,
      rows: [
        { id: "a", key: "a", value: { rev: rev(2, "e"), deleted: true }, doc: null },
        { ...rowOfB, doc: b },
        { key: "zz", error: "not_found" },
      ],
    });
    expect((await db("/")).body).toMatchObject({
      db_name: "book",
      doc_count: 1,
      doc_del_count: 1,
      update_seq: seq,
    });
    expect(await db("/_bulk_docs", { body: { docs: [{ _id: "b" }] } })).toEqual(
      answers(201, [{ id: "b", error: "conflict", reason: "Document update conflict." }]),
    );

    const docs = [{ _id: "ok" }, { _id: "big", d: "x".repeat(9_000_000) }];
    expect(await db("/_bulk_docs", { body: { docs } })).toEqual(refusal(413, "document_too_large", "big"));
    expect((await db("/ok")).status).toBe(404);
    expect(await db("/_bulk_docs", { body: "{oops" })).toEqual(
      refusal(400, "bad_request", "invalid UTF-8 JSON"),
    );
  });
});

describe("with stock PouchDB", () => {
  const remote = () => new PouchDB(logins.stock.url, { auth: logins.stock.auth });
  const everything = async (db) =>
    (await db.allDocs({ include_docs: true, conflicts: true, attachments: true })).rows;

  test("replicates both ways: edits, conflicts, deletions, attachments and awkward ids", async () => {
    const [one, two] = [memoryDb(), memoryDb()];
    const photo = randomBytes(300_000);
    const ids = ["plain", "a/b c?d#e%f+g", "ünï€😀", "_design/app", "constructor"];
    await one.bulkDocs(ids.map((_id) => ({ _id, n: 1 })));
    await one.bulkDocs(Array.from({ length: 230 }, (_, n) => ({ _id: `doc${n}`, n })));
    for (const id of ids)
      await one.putAttachment(id, "dir/a b.jpg", (await one.get(id))._rev, photo, "image/jpeg");
    expect(await one.replicate.to(remote())).toMatchObject({ docs_written: 235, doc_write_failures: 0 });
    await two.replicate.from(remote());
    expect((await two.getAttachment(ids[1], "dir/a b.jpg")).equals(photo)).toBe(true);

    await one.put({ ...(await one.get("plain")), by: "one" });
    await two.put({ ...(await two.get("plain")), by: "two" });
    await two.remove(await two.get("doc7"));
    for (const db of [one, two, one]) await db.sync(remote());
    expect((await one.get("plain", { conflicts: true }))._conflicts).toHaveLength(1);
    await expect(one.get("doc7")).rejects.toMatchObject({ reason: "deleted" });
    const withoutRevpos = async (db) =>
      JSON.parse(
        JSON.stringify(await everything(db), (key, value) => (key === "revpos" ? undefined : value)),
      );
    expect(await withoutRevpos(two)).toEqual(await withoutRevpos(one));
    expect(await withoutRevpos(remote())).toEqual(await withoutRevpos(one));
    expect(await remote().get("plain", { open_revs: "all" })).toHaveLength(2);
    expect((await two.replicate.from(remote())).docs_read).toBe(0);

    const part = memoryDb();
    await part.replicate.from(remote(), { doc_ids: ["doc1"] });
    await part.replicate.from(remote(), { selector: { n: { $gte: 228 } } });
    expect((await part.allDocs()).rows.map((row) => row.id)).toEqual(["doc1", "doc228", "doc229"]);

    for (const range of [
      { startkey: "doc10", endkey: "doc11" },
      { startkey: "doc10", endkey: "doc11", inclusive_end: false, skip: 2, limit: 20 },
      { startkey: "doc20", endkey: "doc19", descending: true },
      { descending: true, limit: 3, startkey: "e" },
      { key: "doc3" },
      { keys: ["doc7", "nothing", "doc1"], descending: true, include_docs: true },
    ]) {
      expect((await remote().allDocs(range)).rows).toEqual((await one.allDocs(range)).rows);
    }
  });

  test("syncs live, and reads and writes single documents and attachments", async () => {
    const [local, db] = [memoryDb(), remote()];
    const sync = local.sync(db, { live: true, doc_ids: ["up", "down"] });
    await local.put({ _id: "up" });
    await vi.waitFor(() => db.get("up"), 30_000);
    const { rev: first } = await db.putAttachment("down", "n.txt", Buffer.from("hello"), "text/plain");
    await vi.waitFor(
      async () => expect(String(await local.getAttachment("down", "n.txt"))).toBe("hello"),
      30_000,
    );
    sync.cancel();

    const { rev: second } = await db.put({ ...(await db.get("down")), note: "keeps the stub" });
    expect(String(await db.getAttachment("down", "n.txt"))).toBe("hello");
    await expect(db.put({ _id: "down", _rev: first })).rejects.toMatchObject({ status: 409 });
    const { rev: third } = await db.removeAttachment("down", "n.txt", second);
    expect(await db.get("down")).toEqual({ _id: "down", _rev: third, note: "keeps the stub" });
    await db.remove("down", third);
    await expect(db.get("down")).rejects.toMatchObject({ status: 404, reason: "deleted" });
  });
});

test("stores design documents but runs nothing in them, and never shows an attachment as a page", async () => {
  const db = client(logins.odd);
  const design = {
    validate_doc_update: "function () { throw { forbidden: 'ran' }; }",
    views: { all: { map: "function (doc) { emit(doc._id); }" } },
    filters: { none: "function () { return false; }" },
  };
  expect((await db("/_design/d", { method: "PUT", body: design })).status).toBe(201);
  expect((await db("/after", { method: "PUT", body: {} })).status).toBe(201);
  expect((await db("/_design/d/_view/all")).body.reason).toMatch(/no design functions/);
  expect((await db("/_changes?filter=d/none")).body.reason).toMatch(/no design functions/);

  await db("/page/index.html", { method: "PUT", body: "<h1>", headers: { "Content-Type": "text/html" } });
  expect((await db("/page/index.html")).headers).toMatchObject({
    "content-disposition": "attachment",
    "content-security-policy": expect.stringContaining("sandbox"),
    "x-content-type-options": "nosniff",
    "cache-control": "no-store",
  });
});

test("refuses malformed requests with a cause, and stores none of them", async () => {
  const db = client(logins.odd);
  const before = (await db("")).body.update_seq;
  const attached = (attachment) => ({ _id: "x", _rev: "1-a", _attachments: { f: attachment } });
  const documents = [
    null,
    [],
    { _id: 5, _rev: "1-a" },
    { _id: "_secret", _rev: "1-a" },
    { _id: "_localish", _rev: "1-a" },
    { _id: "\ud800", _rev: "1-a" },
    { _id: "x".repeat(600), _rev: "1-a" },
    { _id: "x" },
    { _id: "x", _rev: "a" },
    { _id: "x", _rev: "0-a" },
    { _id: "x", _rev: "1-a", _rev_tree: 1 },
    { _id: "x", _rev: "1-a", _deleted: "yes" },
    { _id: "x", _revisions: { start: 1, ids: [] } },
    { _id: "x", _revisions: { start: 1, ids: ["a", "b"] } },
    { _id: "x", _rev: "1-a", deep: JSON.parse(`${"[".repeat(300)}${"]".repeat(300)}`) },
    { _id: "x", _rev: "1-a", _attachments: "f" },
    attached(null),
    attached({}),
    attached({ data: "not base64" }),
    attached({ data: "", content_type: "a\r\nb: c" }),
  ];
  for (const doc of documents) {
    const answer = await db("/_bulk_docs", {
      body: { new_edits: false, docs: [{ _id: "y", _rev: "1-a" }, doc] },
    });
    expect(answer, JSON.stringify(doc)).toEqual(refusal(400, expect.any(String)));
  }
  const stub = attached({ stub: true, digest: "md5-none", length: -5 });
  expect(await db("/_bulk_docs", { body: { new_edits: false, docs: [stub] } })).toEqual(
    refusal(412, "missing_stub"),
  );

  const requests = [
    ["/_bulk_docs", "[]"],
    ["/_bulk_docs", {}],
    ["/_bulk_docs", { docs: {} }],
    ["/_bulk_docs", Buffer.from('{"docs":[{"a":"\xff"}]}', "latin1")],
    ["/_bulk_get", { docs: [1] }],
    ["/_revs_diff", { a: "1-a" }],
    ["/_all_docs", { keys: "a" }],
    ["/_all_docs?limit=-1"],
    ["/_all_docs?startkey=a"],
    ["/_all_docs?include_docs=maybe"],
    ["/_changes?feed=other"],
    ["/_changes?filter=_selector", { selector: { a: { $regex: "a+" } } }],
    ["/after?rev=oops"],
    ["/after?open_revs=[1]"],
    ["/%E0%A4%A"],
  ];
  for (const [path, body] of requests)
    expect(await db(path, { body }), path).toEqual(refusal(400, expect.any(String)));
  expect((await db("")).body.update_seq).toBe(before);
});

test("lists ids in any script, which PouchDB's own listing leaves out", async () => {
  const db = client(logins.odd);
  await db("/_bulk_docs", { body: { docs: [{ _id: "日本" }, { _id: "я" }] } });
  expect((await db("/_all_docs")).body.rows.slice(-2).map((row) => row.id)).toEqual(["я", "日本"]);
  for (const path of ["", "/_changes", "/_all_docs?include_docs=true", `/${encodeURIComponent("я")}`]) {
    expect((await db(path, { method: "HEAD" })).status).toBe(200);
  }
});

test("one write wakes 200 waiting devices", async () => {
  const polls = await Promise.all(Array.from({ length: 200 }, () => openPoll(logins.crowd)));
  await client(logins.crowd)("/news", { method: "PUT", body: {} });
  const results = await Promise.all(polls.map(({ answer }) => answer));
  expect(results.map((answer) => answer.results.map((row) => row.id))).toEqual(Array(200).fill(["news"]));
});
