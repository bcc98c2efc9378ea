import * as v from "valibot";
import { FormatError } from "../../formats/errors.ts";

const FORMAT = "billfold-backup";
const VERSION = 1;
const SIGNATURE = `{"format":"${FORMAT}"`;
/** A sealed document is at most 512 KB. */
const MAX_LINE_LENGTH = 2 ** 20;
const MAX_BACKUP_BYTES = 2 * 2 ** 30;

const headerSchema = v.object({ version: v.number(), documents: v.pipe(v.number(), v.integer()) });
// Without PouchDB's own fields, a line can only ever be an ordinary document.
const documentSchema = v.pipe(
  v.looseObject({ _id: v.pipe(v.string(), v.regex(/^[a-z]-[0-9a-z-]+$/)) }),
  v.check((doc) => Object.keys(doc).every((field) => field === "_id" || !field.startsWith("_"))),
);

/** One of the store's documents, sealed as the store wrote it. */
export type SealedDocument = v.InferOutput<typeof documentSchema>;

export interface Backup {
  documents: SealedDocument[];
  /** How many documents the file should hold but does not, because it is cut short or damaged. */
  missing: number;
}

export const headerLine = (documents: number): string =>
  `${JSON.stringify({ format: FORMAT, version: VERSION, documents })}\n`;

export async function isBackup(file: Blob): Promise<boolean> {
  return (await file.slice(0, 64).text()).trimStart().startsWith(SIGNATURE);
}

async function* linesOf(file: Blob): AsyncGenerator<string> {
  const reader = file.stream().pipeThrough(new TextDecoderStream()).getReader();
  let rest = "";
  for (let piece = await reader.read(); !piece.done; piece = await reader.read()) {
    const lines = piece.value.split("\n");
    lines[0] = rest + lines[0];
    // An overlong line is damage. What is left of it fails to parse, and is counted as missing.
    rest = (lines.pop() ?? "").slice(0, MAX_LINE_LENGTH);
    yield* lines;
  }
  yield rest;
}

function parsed(line: string | undefined): unknown {
  try {
    return JSON.parse(line ?? "");
  } catch {
    return undefined;
  }
}

const refuse = (message: string) => new FormatError({ message });

/** Reads a backup file's documents. They stay sealed, so this needs no passphrase. */
export async function readBackup(file: Blob): Promise<Backup> {
  if (file.size > MAX_BACKUP_BYTES) throw refuse("The file is over the limit of 2 GB for a backup.");
  if (!(await isBackup(file))) throw refuse("This file is not a Billfold backup.");
  const lines = linesOf(file);
  const header = v.safeParse(headerSchema, parsed((await lines.next()).value));
  if (!header.success) throw refuse("The first line of this backup is damaged.");
  if (header.output.version !== VERSION)
    throw refuse("A newer release made this backup: update Billfold to restore it.");
  const documents = new Map<string, SealedDocument>();
  for await (const line of lines) {
    const doc = parsed(line);
    if (v.is(documentSchema, doc)) documents.set(doc._id, doc);
  }
  return {
    documents: [...documents.values()],
    missing: Math.max(0, header.output.documents - documents.size),
  };
}
