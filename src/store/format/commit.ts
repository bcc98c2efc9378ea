import { type Bytes, concat, cut, fromUtf8, randomHex, utf8 } from "../crypto/bytes.ts";
import { DamagedDataError, ValidationError } from "../errors.ts";
import type { JsonObject } from "../records/json.ts";
import { Version } from "../records/version.ts";
import { nextTask } from "../tasks/pace.ts";
import type { WriteOptions } from "../types.ts";
import { type Batch, MAX_SLICE, type Slice, sealBatch } from "./batch.ts";
import { deflate, inflate } from "./deflate.ts";
import { startHelper } from "./deflate-helper.ts";
import type { DataKey, Envelope } from "./envelope.ts";

export const MAX_RECORD_BYTES = 8 * 1024 * 1024;
/** A block of this much JSON is written or parsed in a few milliseconds. */
export const BLOCK_SIZE = 512 * 1024;
/** Up to here a block fits the smallest bucket as it is, so compressing it would gain nothing. */
const UNCOMPRESSED_UP_TO = 460;
const BLOCKS_IN_FLIGHT = 4;
/** From this many blocks on, a worker saves more than its start costs. */
const MANY_BLOCKS = 8;

/** Versions that become visible together. */
export interface Commit {
  id: string;
  batchIds: string[];
  versions: Version[];
  /** The length of its JSON. */
  size: number;
  merged: boolean;
}

/** Neighbouring versions of one table, column by column, which compresses best. */
interface Run<Body> {
  table: string;
  ids: string[];
  vectors: string[];
  bodies: Body[];
}

function bodyText({ table, id, body }: Version): string {
  const text = JSON.stringify(body);
  if (
    text.length > MAX_RECORD_BYTES / 3 &&
    (text.length > MAX_RECORD_BYTES || utf8(text).length > MAX_RECORD_BYTES)
  ) {
    throw new ValidationError(
      `"${id}" in "${table}" is over the limit of 8 MB for a record. Use an attachment.`,
    );
  }
  return text;
}

function blockText(runs: Run<string>[]): string {
  const runText = ({ bodies, ...columns }: Run<string>) =>
    `${JSON.stringify(columns).slice(0, -1)},"bodies":[${bodies.join(",")}]}`;
  return `[${runs.map(runText).join(",")}]`;
}

function* blocksOf(versions: readonly Version[]): Generator<{ text: string; done: number }> {
  let runs: Run<string>[] = [];
  let size = 0;
  for (const [index, version] of versions.entries()) {
    let run = runs.at(-1);
    if (run?.table !== version.table) {
      run = { table: version.table, ids: [], vectors: [], bodies: [] };
      runs.push(run);
    }
    const body = bodyText(version);
    run.ids.push(version.id);
    run.vectors.push(version.vector);
    run.bodies.push(body);
    size += body.length + version.id.length + version.vector.length;
    if (size >= BLOCK_SIZE || index === versions.length - 1) {
      yield { text: blockText(runs), done: index + 1 };
      runs = [];
      size = 0;
    }
  }
}

async function slicesOf(block: Bytes): Promise<Slice[]> {
  const deflated = block.length > UNCOMPRESSED_UP_TO;
  return cut(deflated ? await deflate(block) : block, MAX_SLICE).map((data, index, all) => ({
    data,
    deflated,
    startsBlock: index === 0,
    endsBlock: index === all.length - 1,
  }));
}

export async function sealCommit(
  versions: Version[],
  key: DataKey,
  { merged = false, onProgress }: WriteOptions & { merged?: boolean } = {},
): Promise<{ commit: Commit; docs: Envelope[] }> {
  const blocks: Promise<Slice[]>[] = [];
  let size = 0;
  for (const { text, done } of blocksOf(versions)) {
    size += text.length;
    blocks.push(slicesOf(utf8(text)));
    if (done === versions.length) break;
    onProgress?.({ done, total: versions.length });
    if ((versions.length / done) * blocks.length >= MANY_BLOCKS) startHelper();
    await blocks.at(-BLOCKS_IN_FLIGHT);
    await nextTask();
  }
  const slices = (await Promise.all(blocks)).flat();
  const commitId = randomHex(16);
  const docs: Envelope[] = [];
  for (const [index, slice] of slices.entries()) {
    if (index % BLOCKS_IN_FLIGHT === BLOCKS_IN_FLIGHT - 1) await nextTask();
    docs.push(await sealBatch({ ...slice, commitId, index, count: slices.length, merged }, key));
  }
  return { commit: { id: commitId, batchIds: docs.map((doc) => doc._id), versions, size, merged }, docs };
}

/** The blocks whose every slice is among these ordered batches. */
function wholeBlocks(batches: readonly Batch[]): Batch[][] {
  const blocks: Batch[][] = [];
  let block: Batch[] = [];
  for (const batch of batches) {
    if (batch.startsBlock) block = [batch];
    else if (block.at(-1)?.index === batch.index - 1) block.push(batch);
    else block = [];
    if (batch.endsBlock && block.length > 0) blocks.push(block);
  }
  return blocks;
}

function expand(block: Batch[]): Promise<Bytes | undefined> {
  const bytes = concat(block.map((batch) => batch.data));
  return block[0]?.deflated ? inflate(bytes).catch(() => undefined) : Promise.resolve(bytes);
}

function readBlock(text: string, versions: Version[]): void {
  for (const { table, ids, vectors, bodies } of JSON.parse(text) as Run<JsonObject | null>[]) {
    ids.forEach((id, index) => {
      const vector = vectors[index];
      const body = bodies[index];
      if (typeof id !== "string" || typeof vector !== "string" || typeof body !== "object")
        throw new TypeError(id);
      versions.push(new Version(table, id, vector, body));
    });
  }
}

/** Reads the ordered batches of one commit. Given only some of them, it reads what they hold whole. */
export async function openCommit(batches: readonly Batch[]): Promise<Commit> {
  const blocks = wholeBlocks(batches);
  if (blocks.length >= MANY_BLOCKS) startHelper();
  const ahead = blocks.splice(0, BLOCKS_IN_FLIGHT).map(expand);
  const batchIds = batches.map((batch) => batch.docId);
  const versions: Version[] = [];
  let size = 0;
  for (let next = ahead.shift(); next; next = ahead.shift()) {
    const bytes = await next;
    ahead.push(...blocks.splice(0, 1).map(expand));
    try {
      const text = bytes ? fromUtf8(bytes) : "";
      size += text.length;
      readBlock(text, versions);
    } catch {
      throw new DamagedDataError(`Document ${batchIds[0]} is rightly sealed but does not hold records.`);
    }
    if (ahead.length > 0) await nextTask();
  }
  return { id: batches[0]?.commitId ?? "", batchIds, versions, size, merged: batches[0]?.merged ?? false };
}
