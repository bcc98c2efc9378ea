// Reads a store from docs/format.md alone. It shares no code with the store, so the two check each other.
import { createDecipheriv, createHash, hkdfSync } from "node:crypto";
import { inflateRawSync } from "node:zlib";
import { argon2id } from "hash-wasm";

const bytes = (base64) => Buffer.from(base64, "base64");
const hkdf = (secret, salt, slot) =>
  Buffer.from(hkdfSync("sha256", secret, bytes(salt), `billfold/1/${slot}`, 32));

function unseal(key, context, { n, d }) {
  const cipher = createDecipheriv("aes-256-gcm", key, bytes(n)).setAAD(Buffer.from(context));
  cipher.setAuthTag(bytes(d).subarray(-16));
  return Buffer.concat([cipher.update(bytes(d).subarray(0, -16)), cipher.final()]);
}

function ringContext({ k, lock }) {
  if (!lock) return `billfold/1/${k}/link`;
  const { kdf, passphrase, recovery, replaces } = lock;
  const costs = kdf.name === "hkdf" ? [] : [kdf.m, kdf.t, kdf.p];
  const fields = [kdf.name, kdf.salt, costs, passphrase.n, passphrase.d, recovery.n, recovery.d, replaces];
  return `billfold/1/${k}/lock/${JSON.stringify(fields)}`;
}

function wrappingKey({ name, salt, m, t, p }, { passphrase, recoveryKey }) {
  if (recoveryKey) return hkdf(recoveryKey.replaceAll("-", ""), salt, "recovery");
  const password = passphrase.normalize("NFC");
  if (name === "hkdf") return hkdf(password, salt, "passphrase");
  const costs = { memorySize: m, iterations: t, parallelism: p };
  return argon2id({ password, salt: bytes(salt), ...costs, hashLength: 32, outputType: "binary" });
}

async function allKeys(keyDocs, secret) {
  const { k, lock } = keyDocs.find((doc) => doc.lock);
  const slot = secret.recoveryKey ? "recovery" : "passphrase";
  const keys = new Map([
    [k, unseal(await wrappingKey(lock.kdf, secret), `billfold/1/${k}/${slot}`, lock[slot])],
  ]);
  for (const [id, key] of keys) {
    for (const doc of keyDocs.filter((each) => each.k === id)) {
      const hash = createHash("sha256").update([ringContext(doc), doc.r, doc.n, doc.d].join("\n"));
      if (doc._id !== `k-${hash.digest("hex").slice(0, 32)}`) throw new Error(`${doc._id} is damaged`);
      const ring = JSON.parse(unseal(key, ringContext(doc), doc));
      for (const [other, raw] of Object.entries(ring.keys)) keys.set(other, bytes(raw));
    }
  }
  return keys;
}

function* versionsIn(contents) {
  const commits = new Map();
  for (const content of contents) {
    const id = content.toString("ascii", 0, 32);
    commits.set(id, Object.assign(commits.get(id) ?? [], { [content.readUInt32BE(32)]: content }));
  }
  for (const parts of commits.values()) {
    const present = Object.values(parts);
    if (present.length < present[0].readUInt32BE(36)) continue;
    let block = [];
    for (const part of parts) {
      block = [...(part[40] & 2 ? [] : block), part.subarray(41)];
      if (!(part[40] & 4)) continue;
      const runs = JSON.parse(part[40] & 1 ? inflateRawSync(Buffer.concat(block)) : Buffer.concat(block));
      for (const { table, ids, vectors, bodies } of runs) {
        yield* ids.map((id, at) => ({ table, id, vector: vectors[at], body: bodies[at] }));
      }
    }
  }
}

const counts = ({ vector }) => Object.fromEntries(vector.split(",").map((pair) => pair.split(":")));
const sum = (version) => Object.values(counts(version)).reduce((total, count) => total + Number(count), 0);
const covers = (a, b) =>
  Object.entries(counts(b)).every(([writer, count]) => Number(counts(a)[writer] ?? 0) >= count);

/** Gives `{table: {id: bodies}}`: each record's heads, winner first, with attachments as Buffers. */
export async function decrypt(docs, secret) {
  const starting = (prefix) => docs.filter((doc) => doc._id.startsWith(prefix));
  const keys = await allKeys(starting("k-"), secret);
  const open = (doc) => {
    const plain = unseal(keys.get(doc.k), `billfold/1/${doc.k}/${doc._id}`, doc);
    return plain.subarray(4, 4 + plain.readUInt32BE(0));
  };
  const withContent = (body) => {
    if (!body?._attachments) return body;
    const read = ([name, { chunks }]) => [
      name,
      Buffer.concat(chunks.map((chunk) => open(starting(`a-${chunk}-`)[0]))),
    ];
    return { ...body, _attachments: Object.fromEntries(Object.entries(body._attachments).map(read)) };
  };

  const tables = {};
  for (const version of versionsIn(starting("b-").map(open))) {
    tables[version.table] ??= {};
    const heads = tables[version.table][version.id] ?? [];
    if (heads.some((head) => covers(head, version))) continue;
    tables[version.table][version.id] = [version, ...heads.filter((head) => !covers(version, head))];
  }
  for (const records of Object.values(tables)) {
    for (const [id, heads] of Object.entries(records)) {
      heads.sort((a, b) => !a.body - !b.body || sum(b) - sum(a) || (a.vector < b.vector ? 1 : -1));
      records[id] = heads.map(({ body }) => withContent(body));
    }
  }
  return tables;
}
