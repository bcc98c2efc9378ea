import { createWriteStream, realpathSync, renameSync, rmSync, statSync } from "node:fs";
import { pipeline } from "node:stream/promises";
import { writeBackup } from "../../book/backup/write.ts";
import { type ExportFormat, exportBook } from "../../book/export.ts";
import { describeFailure } from "../failure.ts";
import { say } from "../show/text.ts";
import { withBook, withExistingDatabase } from "./open.ts";

export interface ExportFlags {
  book: string;
  to: ExportFormat | "backup";
  output?: string;
}

/** Writes beside the file and then renames, so that a failure never costs the previous backup. */
async function saveAs(path: string, contents: Blob): Promise<void> {
  const existing = statSync(path, { throwIfNoEntry: false });
  // A device or a pipe must not be replaced.
  if (existing && !existing.isFile()) return pipeline(contents.stream(), createWriteStream(path));
  const target = existing ? realpathSync(path) : path;
  const partial = `${target}.${process.pid}.part`;
  try {
    await pipeline(contents.stream(), createWriteStream(partial, { mode: 0o600, flags: "wx", flush: true }));
    renameSync(partial, target);
  } catch (error) {
    rmSync(partial, { force: true });
    throw new Error(describeFailure(error).replace(partial, path), { cause: error });
  }
}

export async function exportFile({ book: folder, to, output }: ExportFlags): Promise<void> {
  const isToStdout = output === undefined || output === "-";
  if (to === "backup" && isToStdout && process.stdout.isTTY)
    throw new Error("Give --output FILE for the backup.");
  const onUnreadable = (message: string) => say(`warning: ${message}`);
  const contents = await (to === "backup"
    ? withExistingDatabase(folder, writeBackup)
    : withBook(folder, (book) => exportBook(book, to, { onUnreadable })));
  if (isToStdout) return pipeline(contents.stream(), process.stdout, { end: false });
  await saveAs(output, contents);
  say(
    `Wrote ${output}. ${to === "backup" ? "It opens with the book's passphrase." : "It is not encrypted."}`,
  );
}
