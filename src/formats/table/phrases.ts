import type { Direction } from "../statement/amounts.ts";
import { anyPhrase, phrases, wordsOf } from "../statement/words.ts";

/** In a status cell, in place of a date, or above a table: the bank has not booked this, or never will. */
export const UNBOOKED =
  anyPhrase(`pending, authorised, authorized, authorisation, authorization, processing, hold, reserved,
  scheduled, upcoming, unposted, not posted, reverted, declined, denied, failed, rejected, cancelled, canceled, void,
  voided, expired, memo, vorgemerkt, vorgemerkte, offen, ausstehend, nicht gebucht, abgelehnt, storniert, in behandeling,
  gereserveerd, geweigerd, geannuleerd, en attente, en cours, à venir, refusé, annulé, renvoyé, pendiente, rechazado,
  cancelado, revertido, pendente, in sospeso, in attesa, non contabilizzato, autorizzato, rifiutato, annullato,
  annullata, oczekująca, blokada, odrzucona, reserverat, reserverad, preliminär, reserveret, reservert, venter, afvist,
  slettet, varaus, katevaraus, в обработке, отклонена, отменена`);

const OPENING = `opening balance, beginning balance, starting balance, start balance, initial balance, previous balance,
  balance brought forward, brought forward, balance forward, balance b f, balance at start of period, anfangssaldo,
  startsaldo, alter kontostand, alter saldo, saldovortrag, anfangsbestand, beginsaldo, vorig saldo, solde initial,
  ancien solde, solde précédent, solde d'ouverture, solde en début de période, saldo inicial, saldo anterior,
  saldo iniziale, saldo contabile iniziale, saldo początkowe, ingående saldo, inngående saldo, alkusaldo, algsaldo,
  sākuma atlikums, likutis pradžiai, počáteční zůstatek, nyitó egyenleg`;
const CLOSING = `closing balance, ending balance, end balance, final balance, balance carried forward, carried forward,
  balance c f, balance at end of period, endsaldo, schlusssaldo, neuer kontostand, neuer saldo, endbestand, eindsaldo,
  nieuw saldo, solde final, nouveau solde, solde de clôture, solde en fin de période, saldo final, saldo finale,
  saldo contabile finale, saldo końcowe, utgående saldo, slutsaldo, loppusaldo, lõppsaldo, beigu atlikums,
  likutis pabaigai, konečný zůstatek, záró egyenleg`;
const INTERIM = `balance, daily balance, available balance, current balance, ledger balance, saldo, s a l d o, saldo do dia,
  saldo total disponível dia, tagessaldo, kontostand, solde, turnover, apgrozījums, apyvarta, käive, subtotal`;
const TOTAL = `total, totals, grand total, sum, summary, net, count, new balance, summe, gesamt, gesamtsumme, zwischensumme,
  totaal, totaux, sous total, totale, totales, totais, razem, suma, summa, totalt, i alt, yhteensä, celkem, итого`;

export type Summary = "opening" | "closing" | "balance" | "total";

const SUMMARIES = (
  [
    ["opening", OPENING],
    ["closing", CLOSING],
    ["balance", INTERIM],
    ["total", TOTAL],
  ] as const
).map(([kind, list]) => {
  const names = `^(?:${phrases(list).join("|")})`;
  const when = String.raw`(?: (?:as of|as at|on|at|am|vom|per|au|al|em|op))?(?: \d+)*`;
  return { kind, whole: new RegExp(`${names}${when}$`), start: new RegExp(`${names}(?: |$)`) };
});

/** What kind of figure a label announces. By its `whole` text only, "Total Wine" is still a shop. */
export function summaryOf(label: string, by: "whole" | "start"): Summary | undefined {
  const words = wordsOf(label.slice(0, 100));
  return SUMMARIES.find((summary) => summary[by].test(words))?.kind;
}

const both = (out: string, into: string) =>
  new Map<string, Direction>([
    ...phrases(out).map((word) => [word, "out"] as const),
    ...phrases(into).map((word) => [word, "in"] as const),
  ]);

/** Words whose only job is to give a direction. */
const FLAGS = both(
  `debit, debet, dr, db, dbit, d, out, outgoing, outflow, af, soll, s, belastung, ausgang, ausgabe, débito, cargo, debe,
  gasto, dare, addebito, uscita, saída, dépense, obciążenie, withdrawal, w, expense, uttag`,
  `credit, kredit, cr, crdt, c, k, in, incoming, inflow, bij, haben, h, gutschrift, eingang, einnahme, crédito, abono, haber,
  ingreso, avere, accredito, entrata, entrada, recette, uznanie, deposit, income, insättning`,
);
/** Kinds of transaction that go one way. "Payment" and "Transfer" go either way. */
const KINDS = both(
  "purchase, pos, atm, fee, check, cheque, card payment, direct debit, debit card, ach debit, lastschrift",
  "refund, salary, direct deposit, directdep, dep, ach credit, direct credit, dividend",
);

const keyOf = (cell: string) => (/^[-−]$/.test(cell) ? "debit" : cell === "+" ? "credit" : wordsOf(cell));

/** Reads the cells of one column as directions. A letter's meaning depends on its partner in the column. */
export function directionReader(cells: readonly string[]): (cell: string) => Direction | undefined {
  const keys = new Map([...new Set(cells)].map((cell) => [cell, keyOf(cell)]));
  const present = new Set(keys.values());
  const has = (key: string) => present.has(key);
  const paired = has("w")
    ? both("w", "d")
    : has("a") && has("b")
      ? both("a", "b")
      : has("a") && (has("c") || has("d"))
        ? both("c, d", "a")
        : undefined;
  return (cell) => {
    const key = keys.get(cell) ?? keyOf(cell);
    if (key === "payment" && has("deposit") && !has("purchase")) return "out";
    return paired?.get(key) ?? FLAGS.get(key) ?? KINDS.get(key);
  };
}

/** A card's own line for paying off the bill: always money in. */
export const CARD_PAYMENT = anyPhrase(`payment thank you, payment received, thank you for your payment,
  directpay full balance, zahlung erhalten, zahlung überweisung erhalten, ihre zahlung, paiement reçu, paiement merci,
  bedankt voor uw betaling, betaling ontvangen, pago recibido, gracias por su pago, pagamento recebido,
  pagamento ricevuto, betalning mottagen`);

export const INCOME =
  anyPhrase(`salary, payroll, wages, interest, deposit, dividend, pension, invoice, refund, received, gehalt, lohn, zinsen,
  einzahlung, salaris, rente, salaire, intérêts, dépôt, nómina, intereses, stipendio, interessi, salário, juros, lön, løn,
  lønn, ränta, palkka, wynagrodzenie, odsetki, income, paycheck, bonus, credit, transfer from, payment from, thank you, top up,
  reimbursement, gutschrift, eingang, zahlungseingang, erstattung, habenzinsen, ontvangen, storting, reçu, remboursement,
  ingreso, abono, recibida, accredito, recebido, recebida, rendimento, insättning, renter, korko, wpływ`);
/** Interest that is paid, not earned. */
export const CHARGE = anyPhrase("charge, charged, charges, purchase, purchases, fee, advance");
/** What a card's few rows of money in are called. */
export const CARD_CREDIT = anyPhrase(
  "payment, pymt, autopay, refund, return, cashback, credit, gutschrift, ausgleich, estorno, pagamento",
);
export const WAGES = anyPhrase(
  "salary, payroll, wages, gehalt, salaris, salaire, nómina, stipendio, salário",
);

/** Column names that only card issuers use. */
export const CARD_COLUMN = anyPhrase(
  "card member, cardmember, appears on your statement as, purchased by, karteninhaber",
);

/** Words in or above a header that a card's file has, and some others too. */
export const CARD_HINT = anyPhrase(
  "card, merchant, credit limit, minimum payment, kreditkarte, kartennummer, creditcard, carte, tarjeta, cartão",
);

const labels = (list: string) => new Set(phrases(list));
export const CURRENCY_LABELS =
  labels(`currency, account currency, währung, kontowährung, bewertet in, valued in, devise,
  monnaie, divisa, moneda, moeda, valuta, waluta, měna, munt`);
export const ACCOUNT_LABELS =
  labels(`account, account number, account no, account details for, iban, konto, kontonummer,
  girokonto, rekening, rekeningnummer, compte, numéro de compte, cuenta, conto, numero conto, conta, numer rachunku`);
