import { wordsOf } from "./words.ts";

/** Where two languages give one abbreviation to different months, the earlier language has it. */
const LANGUAGES = "en de de-AT fr es it nl pt sv da nb pl cs ro hu tr fi ru el".split(" ");

let months: Map<string, number> | undefined;

function collectMonths(): Map<string, number> {
  const names = new Map(Object.entries({ sep: 9, sept: 9, mrz: 3, maerz: 3, fev: 2, aou: 8, juil: 7 }));
  for (const language of LANGUAGES) {
    for (const month of ["long", "short"] as const) {
      // With a day, so that languages that decline the month give the form that dates use.
      const format = new Intl.DateTimeFormat(language, { day: "numeric", month, timeZone: "UTC" });
      for (let index = 0; index < 12; index++) {
        const part = format.formatToParts(Date.UTC(2001, index, 15)).find(({ type }) => type === "month");
        const name = wordsOf(part?.value ?? "");
        if (!names.has(name)) names.set(name, index + 1);
      }
    }
  }
  return names;
}

const ENGLISH = "jan feb mar apr may jun jul aug sep oct nov dec".split(" ");

/** 1 to 12 for a month's name or abbreviation in a European language. */
export function monthNamed(name: string): number | undefined {
  const word = wordsOf(name);
  // Loading the other languages takes a noticeable moment, and most files never need them.
  if (ENGLISH.includes(word)) return ENGLISH.indexOf(word) + 1;
  months ??= collectMonths();
  return months.get(word);
}
