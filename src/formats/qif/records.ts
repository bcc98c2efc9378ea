import { FormatError, quote } from "../errors.ts";
import { checkCount, LIMITS, occurrences } from "../limits.ts";

export interface QifField {
  line: number;
  code: string;
  value: string;
}

/** The lines up to a `^`, under the last `!` heading. */
export interface QifRecord {
  line: number;
  /** In lower case, such as `bank`, `cat` or `account`. */
  section: string;
  fields: QifField[];
}

export const fieldOf = (record: QifRecord, code: string): QifField | undefined =>
  record.fields.find((field) => field.code === code);

export const textOf = (record: QifRecord, code: string): string => fieldOf(record, code)?.value ?? "";

export function splitRecords(text: string): QifRecord[] {
  checkCount(occurrences(text, "\n"), LIMITS.lines, "lines");
  const records: QifRecord[] = [];
  // Some banks leave the heading out.
  let section = "bank";
  let open: QifRecord | undefined;
  text.split("\n").forEach((raw, index) => {
    const [content, line] = [raw.trim(), index + 1];
    if (content === "" || content[0] === "#") return;
    if (content[0] === "^") {
      open = undefined;
    } else if (content[0] === "!") {
      open = undefined;
      const heading = content.slice(1).toLowerCase();
      if (/^(?:option|clear)/.test(heading)) return;
      if (!/^(?:type|account)/.test(heading)) {
        throw new FormatError({ line, message: `${quote(content)} is not a QIF heading.` });
      }
      section = heading.replace(/^type\s*:?\s*/, "");
    } else {
      if (!open) {
        open = { line, section, fields: [] };
        checkCount(records.push(open), LIMITS.rows, "rows", line);
      }
      open.fields.push({ line, code: content.charAt(0), value: content.slice(1).trim() });
    }
  });
  return records;
}
