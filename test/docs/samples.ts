// How a page's code becomes a program:
// - Its js, ts and tsx fences are joined, in order, so a later one can use an earlier one's names.
// - A fence marked `alone` is a program of its own. One marked `skip` is a signature or a fragment.
// - A line `expression; // => value`, with or without console.log around it, is an assertion.

export interface Sample {
  /** The line of the page on which its first fence starts. */
  line: number;
  code: string;
  isTyped: boolean;
}

const FENCE = /^```(js|jsx|ts|tsx|javascript|typescript)\b([^\n]*)\n(.*?)^```$/gms;
const CLAIM = /^(\s*)(.+); \/\/ => (.+)$/gm;

export function samplesOf(markdown: string): Sample[] {
  const samples: Sample[] = [];
  let joined: Sample | undefined;
  for (const match of markdown.matchAll(FENCE)) {
    const [, language, mark, code] = match;
    if (mark.trim() === "skip") continue;
    const sample = {
      line: markdown.slice(0, match.index).split("\n").length,
      code,
      isTyped: language.startsWith("t"),
    };
    if (mark.trim() === "alone") samples.push(sample);
    else if (joined)
      Object.assign(joined, { code: joined.code + code, isTyped: joined.isTyped && sample.isTyped });
    else {
      joined = sample;
      samples.push(sample);
    }
  }
  return samples;
}

export function withAssertions(code: string): string {
  const checked = code.replace(CLAIM, (_line, indent, statement, value) => {
    const expression = /^console\.log\((.+)\)$/.exec(statement)?.[1] ?? statement;
    return `${indent}__assertEqual(${expression}, ${value});`;
  });
  // The import goes last so that line numbers in a failure are the sample's own.
  return `${checked}\nimport { deepStrictEqual } from "node:assert";
function __assertEqual(actual: unknown, expected: unknown) { deepStrictEqual(actual, expected); }\n`;
}
