import { scanAmount } from "../statement/amounts.ts";
import { isCurrencyCode, namesCurrency } from "../statement/currencies.ts";
import { scanDate } from "../statement/dates.ts";
import { phrases, wordsOf } from "../statement/words.ts";
import { HEADER_NAMES, HEADER_WORDS, type Meaning } from "./header-names.ts";

const LONGEST_NAME = 100;
/** The rank of a name that was recognised by one of its words only. */
export const LOOSE_RANK = 1_000;

/** What a column's name says of it. */
export interface Heading {
  /** Each thing that the name can mean, with its rank among names of that kind. The cells decide. */
  meanings: ReadonlyMap<Meaning, number>;
  /** Known to be of no use, like "Original amount". */
  useless: boolean;
  /** An amount after fees. */
  net?: boolean;
  /** As in "Amount (EUR)". */
  currency?: string;
  /** As in "Amount in cents": whole numbers count the currency's smallest coin. */
  inCents?: boolean;
}

const CENTS =
  /[\s_([]*(?:\b(?:in|en|em)[\s_]+)?(?:(?<!\p{L})(?:(?:euro)?cents?|centimes|c[eé]ntimos|centavos|centesimi|centen|pence|[öø]re|minor[\s_]?units?)|(?<=amount|balance|fee)(?:in)?cents)(?!\p{L})[)\]]?/iu;

const LISTED = new Map<string, Map<Meaning, number>>();
for (const [meaning, list] of Object.entries(HEADER_NAMES) as [Meaning, string][]) {
  phrases(list).forEach((name, rank) => {
    // Without spaces, so that "TransactionDate" and "transaction_date" are found too.
    const key = name.replaceAll(" ", "");
    LISTED.set(key, (LISTED.get(key) ?? new Map()).set(meaning, rank));
  });
}

export function readHeading(name: string): Heading {
  if (name.length > LONGEST_NAME) return { meanings: new Map(), useless: false };
  const rest = name.replace(CENTS, " ").trim();
  // "Dollars and cents" names a column of ordinary amounts.
  const inCents = rest !== "" && CENTS.test(name) && !/(?:\b(?:and|und|et)|&) (?:cent|pence)/i.test(name);
  return inCents ? { ...readName(rest), inCents } : readName(name);
}

function readName(name: string): Heading {
  const tokens = name.split(/[\s()[\]_/,:]+/).filter(Boolean);
  const isUnit = (token: string, at: number) =>
    (tokens.length > 1 || token.endsWith("$")) &&
    (isCurrencyCode(token.replace(/\$$/, "")) ||
      (at > 0 && /^(?:eur|usd|gbp|chf)$/i.test(token)) ||
      (token.length > 1 ? at > 0 && namesCurrency(token) : /\p{Sc}/u.test(token)));
  const unit = tokens.find(isUnit);
  const currency = unit?.replace(/^([A-Z]{3})\$$/, "$1");
  const rest = wordsOf(tokens.filter((token, at) => !isUnit(token, at)).join(" "));
  // A column called just "CAD$" holds the amounts in that currency.
  const words = unit && !rest ? "amount" : rest.replace(/ ?\d+$/, "");
  const bare = unit ? words.replace(/ (?:in|en|em|i|w)$/, "") : words;
  const unbracketed = wordsOf(name.replace(/[(（].*[)）]/, ""));

  const listed = (text: string) => LISTED.get(text.replaceAll(" ", ""));
  const loose = HEADER_WORDS.find(([, pattern]) => pattern.test(words))?.[0];
  // "Vorgang/Verwendungszweck", or one name in two languages.
  const halves = name.split("/").map((half) => listed(wordsOf(half)));
  const joined = halves.every(Boolean) ? halves.at(-1) : undefined;
  // "Amount (in)" is half of a pair, not a signed amount.
  const qualifier = listed(wordsOf(/[(（](.*)[)）]/.exec(name)?.[1] ?? ""));
  const side =
    listed(unbracketed)?.has("amount") && (qualifier?.has("debit") || qualifier?.has("credit"))
      ? qualifier
      : undefined;
  const meanings =
    listed(words) ??
    listed(bare) ??
    side ??
    (loose === "other" ? undefined : (listed(unbracketed) ?? joined));
  if (meanings) return { meanings, useless: false, net: /^net/.test(words), currency };
  return {
    meanings: new Map(loose && loose !== "other" ? [[loose, LOOSE_RANK]] : []),
    useless: loose === "other",
    currency,
  };
}

/** Whether a row names a date column and a money column, and holds no value itself. */
export function isHeader(cells: readonly string[]): boolean {
  if (cells.filter(Boolean).length < 2 || cells.some((cell) => /^-?\d+[-/.,]\d[-/.,\d]*$/.test(cell)))
    return false;
  if (cells.some((cell) => scanDate(cell) || scanAmount(cell)?.digits.match(/[.,]/))) return false;
  const headings = cells.map((cell) => readHeading(cell).meanings);
  const dated = headings.findIndex((meanings) => meanings.has("date") || meanings.has("valueDate"));
  const money = (meanings: Heading["meanings"]) =>
    meanings.has("amount") || meanings.has("debit") || meanings.has("credit");
  return dated !== -1 && headings.some((meanings, column) => column !== dated && money(meanings));
}
