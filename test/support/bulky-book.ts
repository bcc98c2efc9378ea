import { seeded } from "./seeded.ts";
import { spend } from "./transactions.ts";

/** Transactions with ids `name-0`, `name-1`… Their notes compress badly, so 300 fill more than a batch. */
export function bulkyTransactions(name, count) {
  const random = seeded(count);
  const notes = () => Buffer.from(Array.from({ length: 900 }, () => random() * 256)).toString("base64");
  return Array.from({ length: count }, (_, n) =>
    spend("2024-02-29", `${name} ${n}`, "Food", `${n + 1}.25`, { id: `${name}-${n}`, notes: notes() }),
  );
}

export const bookFile = (transactions) => ({ format: "billfold", version: 1, transactions });

/** A sorted line for each transaction, which is quicker to compare and to read than the records. */
export const outline = (transactions) =>
  transactions
    .map(({ description, notes = "", postings }) => {
      const amounts = postings.map(({ amount }) => amount).sort();
      return `${description}: ${amounts.join(" ")} ${notes.slice(-8)}`;
    })
    .sort();
