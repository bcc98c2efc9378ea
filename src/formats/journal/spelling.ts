import { FIELD_PREFIX, type Spelling } from "../plain-text/exact-fields.ts";
import { type NameSpelling, onOneLine } from "../plain-text/outline.ts";
import { isTag } from "./comments.ts";

function tag(name: string): string {
  const word = isTag(name) ? name : name.slice(0, 90).replace(/[^\p{L}\p{N}_]+/gu, "_") || "_";
  return word.startsWith(FIELD_PREFIX) || /^date2?:/.test(word) ? tag(`_${word}`) : word;
}

/** In a comment, `word:` is a tag, which can move a posting's date, and so is `[1/2]`. A space disarms both. */
const commentLine = (line: string) =>
  onOneLine(line)
    .trim()
    .replace(/(?<=[^ ]):/g, " :")
    .replace(/\[(?=[\d=./-])/g, "[ ");

function account(name: string): string {
  const path = onOneLine(name)
    .replaceAll(";", ",")
    .split(":")
    .map((part) => part.replace(/\s+/g, " ").trim() || "_")
    .join(":");
  // These would start a status mark, a virtual posting, a comment or one of Ledger's checks.
  return /^(?:[*!#([<]|(?:assert|check|expr)\b)/.test(path) ? `_${path}` : path;
}

/** People's text and names as hledger and Ledger can read them without finding any meaning in them. */
export const journalSpelling: Spelling & NameSpelling = {
  description: (text) => onOneLine(text).replaceAll(";", ",").trim(),
  note: (text) => text.split("\n").map(commentLine).filter(Boolean).join("\n"),
  tags: (tags) => [...new Set(tags.map(tag))],
  account,
  currency: (name) => name.replace(/["\\;\p{Cs}\u2028\u2029]/gu, "_"),
};
