import { fold } from "../../ledger/text.ts";
import { personLocale } from "../locale/locale.ts";
import { useBookState } from "../session/use-book.ts";
import { type ChoiceProps, CompletingField } from "./completing-field.tsx";

const MOST_SHOWN = 30;
const WORLD = Intl.supportedValuesOf("currency");
const names = new Intl.DisplayNames(personLocale, { type: "currency", fallback: "none" });
const nameOf = (code: string) => (WORLD.includes(code) ? names.of(code) : undefined);

/** Picks a currency, the book's own first. Any other name is taken as a commodity. */
export function CurrencyField(field: ChoiceProps) {
  const { ledger, settings } = useBookState();
  const own = [...new Set([settings.currency, ...ledger.currencies()])];
  const all = [...new Set([...own, ...WORLD])];

  function suggest(typed: string) {
    const text = fold(typed.trim());
    const byCode = all.filter((code) => fold(code).startsWith(text));
    const byName = text ? all.filter((code) => fold(nameOf(code) ?? "").includes(text)) : [];
    const codes = text ? [...new Set([...byCode, ...byName])] : [...new Set([...own, "EUR", "USD", "GBP"])];
    return codes.slice(0, MOST_SHOWN).map((value) => ({ value, detail: nameOf(value) }));
  }

  // Only a whole code or name counts: half of one code may be the whole of another.
  function complete(typed: string) {
    const name = typed.trim();
    const isMeant = (code: string) => fold(code) === fold(name) || fold(nameOf(code) ?? code) === fold(name);
    return own.includes(name) ? name : (all.find(isMeant) ?? name);
  }

  return <CompletingField {...field} suggest={suggest} complete={complete} />;
}
