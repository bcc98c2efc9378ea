import { unzipSync } from "fflate";
import { FormatError } from "./errors.ts";
import { checkCount, checkSize, LIMITS } from "./limits.ts";

/** Unpacks the wanted files of a ZIP archive, after checking the sizes that it declares. */
export function unpack(bytes: Uint8Array, wanted: (name: string) => boolean): Record<string, Uint8Array> {
  let [count, total] = [0, 0];
  try {
    unzipSync(bytes, {
      filter({ name, originalSize }) {
        checkCount(++count, LIMITS.archiveEntries, "packed files");
        if (wanted(name)) total += originalSize;
        checkSize(total, LIMITS.unpackedBytes, "Unpacked, the file");
        return false;
      },
    });
    return unzipSync(bytes, { filter: ({ name }) => wanted(name) });
  } catch (error) {
    if (error instanceof FormatError) throw error;
    throw new FormatError({
      message: "The file is a workbook or ZIP archive that is damaged, cut short or locked with a password.",
    });
  }
}
