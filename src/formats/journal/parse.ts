import { checkCount, LIMITS } from "../limits.ts";
import { type Place, quoted, Refusal, Remarks } from "../plain-text/remarks.ts";
import { Includes, type Source } from "../plain-text/sources.ts";
import type { ReadOptions } from "../reading.ts";
import { readAlias } from "./aliases.ts";
import { splitComment } from "./comments.ts";
import { type BodyReader, Declarations, firstWord } from "./declarations.ts";
import type { DraftEntry } from "./drafts.ts";
import { readHeader, readPosting } from "./entry-lines.ts";
import type { AmountContext } from "./figures.ts";
import type { NumberReader } from "./numbers.ts";
import { Scope } from "./scope.ts";

const skipBody: BodyReader = () => {};

const strayLine: BodyReader = (text) => {
  if (/^[;#]/.test(text)) return;
  throw new Refusal(`${quoted(text)} is indented like a posting, but no transaction starts above it.`);
};

function readYear(text: string): number {
  if (!/^\d{4}$/.test(text)) throw new Refusal(`${quoted(text)} is not a year.`);
  return Number(text);
}

/** One pass over a journal and the files that it includes. */
export class JournalParser {
  readonly remarks = new Remarks();
  readonly declarations = new Declarations(this.remarks);
  readonly entries: DraftEntry[] = [];
  readonly #options: ReadOptions;
  readonly #includes: Includes;
  readonly #context: AmountContext;
  #scope = new Scope();
  #place: Place = { line: 0 };

  constructor(options: ReadOptions, numbers: NumberReader) {
    this.#options = options;
    this.#includes = new Includes(options);
    const { formats, currencyAliases } = this.declarations;
    this.#context = {
      currency: (symbol) => currencyAliases.get(symbol) ?? (symbol || this.#scope.defaultCurrency),
      number: (digits, currency) =>
        numbers.read(digits, currency, this.#scope.decimalMark ?? formats.get(currency)?.mark, this.#place),
    };
  }

  parse({ text, file }: Source): void {
    let body = strayLine;
    let blockEnd: string | undefined;
    for (let start = 0, number = 1; start < text.length; number++) {
      const end = text.indexOf("\n", start) + 1 || text.length;
      const line = text.slice(start, end).trimEnd();
      start = end;
      const place = { line: number, file };
      this.#place = place;
      if (number % 20_000 === 0 && file === undefined)
        this.#options.onProgress?.((0.7 * start) / text.length);
      if (blockEnd) {
        if (line.startsWith(blockEnd)) blockEnd = undefined;
      } else if (/^\s/.test(line)) {
        this.remarks.attempt(place, () => body(line.trimStart(), place));
      } else if (line === "" || ";#*%|".includes(line.charAt(0))) {
        body = strayLine;
      } else if (/^(?:comment|test)(?:\s|$)/.test(line)) {
        blockEnd = `end ${firstWord(line)[0]}`;
        body = strayLine;
      } else {
        body = this.remarks.attempt(place, () => this.#start(line, place) ?? strayLine) ?? skipBody;
      }
    }
  }

  #start(line: string, place: Place): BodyReader | undefined {
    if (/^\d/.test(line)) return this.#transaction(line, place);
    if (line.startsWith("=")) {
      throw new Refusal(
        'Automated postings are not supported. Write them out first, with "hledger print --auto" or "ledger print --generated".',
      );
    }
    if (line.startsWith("~")) {
      this.remarks.warn(place, "A periodic rule changes no balance and is not imported.");
      return skipBody;
    }
    const [word, rest] = firstWord(line.replace(/^[!@]/, "").replace(/^([YP])(?=\d)/, "$1 "));
    return this.#declaration(word, rest, place) ?? this.#directive(word, splitComment(rest)[0], place);
  }

  #transaction(line: string, place: Place): BodyReader {
    const entry = readHeader(line, place, this.#scope);
    checkCount(this.entries.push(entry), LIMITS.transactions, "transactions", place.line);
    entry.bucket = this.#scope.bucket;
    return (text, { line }) => {
      if (text.startsWith(";")) (entry.postings.at(-1) ?? entry).comments.push(text.slice(1).trim());
      else entry.postings.push(readPosting(text, line, entry, this.#scope, this.#context));
    };
  }

  #declaration(word: string, rest: string, place: Place): BodyReader | undefined {
    if (word === "account") return this.declarations.account(rest, place, this.#scope);
    if (word === "commodity") return this.declarations.commodity(rest, this.#scope);
    if (word === "payee" || word === "tag") return (text, at) => this.declarations.ignore(text, at);
    return undefined;
  }

  #directive(word: string, value: string, place: Place): undefined {
    const scope = this.#scope;
    if (word === "P") this.declarations.price(value, place, scope, this.#context);
    else if (word === "D") scope.defaultCurrency = this.declarations.format(value, scope);
    else if (word === "Y" || word === "year") scope.year = readYear(value);
    else if (word === "A" || word === "bucket") scope.bucket = scope.account(value);
    else if (word === "alias") scope.addAlias(readAlias(value));
    else if (word === "apply") this.#apply(...firstWord(value));
    else if (word === "end" || word === "pop") this.#end(value);
    else if (word === "include") this.#include(value.replace(/^journal:/, ""));
    else if (word === "--decimal-comma") scope.decimalMark = ",";
    else if (word === "decimal-mark" && (value === "." || value === ",")) scope.decimalMark = value;
    // N only tells Ledger not to download a commodity's prices.
    else if (word !== "N") {
      throw new Refusal(
        `${quoted(`${word} ${value}`.trim())} is neither a transaction nor a supported directive.`,
      );
    }
    return undefined;
  }

  #apply(kind: string, value: string): void {
    if (kind === "account" && value) this.#scope.apply({ account: value });
    else if (kind === "tag") this.#scope.apply({ tag: value.includes(":") ? value : `:${value}:` });
    else if (kind === "year") this.#scope.apply({ year: readYear(value) });
    else throw new Refusal(`${quoted(`apply ${kind}`)} is not supported.`);
  }

  #end(what: string): void {
    const kind = what.replace(/^apply\s*/, "");
    if (kind === "aliases") this.#scope.endAliases();
    else if (kind === "account" || kind === "tag" || kind === "year") this.#scope.endApply(kind);
    else if (kind === "") this.#scope.endApply();
    else throw new Refusal(`There is no ${quoted(kind)} for this line to end.`);
  }

  #include(path: string): void {
    const outer = this.#scope;
    this.#includes.follow(path, (source) => {
      this.#scope = outer.copy();
      this.parse(source);
      this.#scope = outer;
    });
  }
}
