import { createInterface } from "node:readline/promises";
import type { Decision, Decisions, ImportPlan, ImportRow, RowAction } from "../../book/import/types.ts";
import { canPrompt } from "../prompt.ts";
import { counted, moneyText, printable } from "../show/text.ts";

const SHOWN_MATCHES = 20;
const ANSWERS: Record<string, RowAction> = { y: "link", yes: "link", n: "add", no: "add" };

function describeMatch({ transaction, match }: ImportRow): string {
  const own = transaction.postings.find((posting) => posting.bankIds);
  const row = `${transaction.date} "${transaction.description}" ${own ? moneyText(own) : ""}`;
  return printable(`${row} looks like ${match?.transaction.date} "${match?.transaction.description}"`);
}

/** Asks about each row that looks like something in the book. Nothing is merged, or doubled, unasked. */
export async function decideMatches({ rows, counts }: ImportPlan): Promise<Decisions> {
  const matches = [...rows.entries()].filter(([, row]) => row.status === "match");
  const decisions = new Map<number, Decision>();
  if (matches.length === 0) return decisions;
  if (!canPrompt()) {
    const lines = matches.slice(0, SHOWN_MATCHES).map(([, row]) => `  ${describeMatch(row)}\n`);
    throw new Error(
      `${counted(counts.match, "row")} may be in the book already, so nothing was imported.\n${lines.join("")}` +
        "Answer with --matches link (they are the same), add (they are not) or leave (not now).",
    );
  }
  const terminal = createInterface({ input: process.stdin, output: process.stderr });
  const cancelled = new AbortController();
  terminal.once("close", () => cancelled.abort());
  try {
    for (const [index, row] of matches) {
      while (!decisions.has(index)) {
        process.stderr.write(`${describeMatch(row)}\n`);
        const answer = await terminal.question("Are they the same? [y/n] ", { signal: cancelled.signal });
        const action = ANSWERS[answer.trim().toLowerCase()];
        if (typeof action === "string") decisions.set(index, { action });
      }
    }
  } catch (error) {
    throw new Error("Cancelled. Nothing was imported.", { cause: error });
  } finally {
    terminal.close();
  }
  return decisions;
}
