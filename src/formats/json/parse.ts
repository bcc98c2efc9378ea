import { FormatError } from "../errors.ts";
import { checkCount, LIMITS } from "../limits.ts";

function lineAt(text: string, position: number): number {
  let line = 1;
  for (let at = text.indexOf("\n"); at >= 0 && at < position; at = text.indexOf("\n", at + 1)) line++;
  return line;
}

/** The position of the quote that closes the string opened at `start`, or the end of the text. */
function endOfString(text: string, start: number): number {
  for (let at = text.indexOf('"', start + 1); at >= 0; at = text.indexOf('"', at + 1)) {
    let backslashes = 0;
    while (text[at - 1 - backslashes] === "\\") backslashes++;
    if (backslashes % 2 === 0) return at;
  }
  return text.length;
}

/** Refuses deep nesting, and returns whether every bracket and string is closed. */
function scan(text: string): boolean {
  let depth = 0;
  for (let at = 0; at < text.length; at++) {
    const character = text[at];
    if (character === '"') at = endOfString(text, at);
    else if (character === "]" || character === "}") depth--;
    else if ((character === "[" || character === "{") && ++depth > LIMITS.nesting) {
      checkCount(depth, LIMITS.nesting, "levels of nesting", lineAt(text, at));
    }
  }
  return depth <= 0;
}

/** Engines word their errors differently, and some name no place at all. */
function lineOfError(text: string, message: string): number | undefined {
  const line = /line (\d+) column/.exec(message)?.[1];
  if (line) return Number(line);
  const position = /at position (\d+)/.exec(message)?.[1];
  if (position) return lineAt(text, Number(position));
  const [, cut, excerpt] = /^Unexpected token '.+?', (\.{3})?"(.*)"(?:\.{3})? is not/s.exec(message) ?? [];
  const start = excerpt === undefined ? -1 : text.indexOf(excerpt);
  // V8 quotes the ten characters before the fault, if there are that many.
  return start < 0 ? undefined : lineAt(text, start + (cut ? 10 : 0));
}

/** `JSON.parse` with a limit on nesting and errors that a person can act on. */
export function parseJson(text: string): unknown {
  const isClosed = scan(text);
  try {
    return JSON.parse(text);
  } catch (error) {
    const line = lineOfError(text, error instanceof Error ? error.message : "");
    const cause = isClosed ? "The JSON is malformed." : "The JSON is malformed, or the file was cut short.";
    throw new FormatError({
      line: line ?? (isClosed ? undefined : lineAt(text, text.length)),
      message: cause,
    });
  }
}

export const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value);
