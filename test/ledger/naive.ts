/** The reports worked out the slow and obvious way, sharing no code with the ledger. */

const SCALE = 10n ** 4n;

/** A decimal as a whole number of ten-thousandths. */
export function exact(text) {
  const [whole, fraction = ""] = text.split(".");
  return BigInt(whole + fraction.padEnd(4, "0"));
}

const size = (value) => (value < 0n ? -value : value);
export const under = (root) => (posting) => `${posting.account}:`.startsWith(`${root}:`);

export function newestFirst(transactions) {
  return transactions.toSorted((a, b) => (a.date + a.id < b.date + b.id ? 1 : -1));
}

export function postingsIn(transactions, { from, to }) {
  return transactions
    .filter(({ date }) => date >= from && date <= to)
    .flatMap(({ date, description, postings }) =>
      postings.map((posting) => ({ ...posting, date, description })),
    );
}

/** Every known price as `[date, from, how much, to, how much]`; a later one overrides an earlier one. */
export function pricesOf(transactions, rates) {
  const exchanged = postingsIn(newestFirst(transactions).toReversed(), { from: "0", to: "9" })
    .filter(({ cost }) => cost)
    .map(({ date, currency, amount, cost }) => [
      date,
      currency,
      size(exact(amount)),
      cost.currency,
      size(exact(cost.amount)),
    ]);
  const typed = rates.map(({ date, base, quote, rate }) => [date, base, SCALE, quote, exact(rate)]);
  return [...exchanged, ...typed]
    .flatMap(([date, a, x, b, y]) => [
      [date, a, x, b, y],
      [date, b, y, a, x],
    ])
    .sort((a, b) => a[0].localeCompare(b[0]));
}

function inDollars(amount, currency, date, prices) {
  if (currency === "USD") return amount;
  const price = (from, to) =>
    prices.findLast((known) => known[0] <= date && known[1] === from && known[3] === to);
  const third = currency === "EUR" ? "JPY" : "EUR";
  const path = price(currency, "USD")
    ? [price(currency, "USD")]
    : [price(currency, third), price(third, "USD")];
  if (path.includes(undefined)) return undefined;
  const over = path.reduce((product, step) => product * step[4], size(amount));
  const below = path.reduce((product, step) => product * step[2], 100n);
  const cents = over / below + ((over % below) * 2n >= below ? 1n : 0n);
  return (amount < 0n ? -cents : cents) * 100n;
}

/** `{ USD: what is known, EUR: what is missing }`, with zeros left out. */
function tally(pairs) {
  const totals = {};
  for (const [currency, amount] of pairs) totals[currency] = (totals[currency] ?? 0n) + amount;
  return Object.fromEntries(Object.entries(totals).filter(([, amount]) => amount !== 0n));
}

export const perCurrency = (amounts) =>
  tally(amounts.map(({ currency, amount }) => [currency, exact(amount)]));
export const plain = (value, sign = 1n) =>
  tally([value, ...value.missing].map(({ currency, amount }) => [currency, sign * exact(amount)]));

export function flow(postings, prices) {
  return tally(
    postings.map(({ amount, currency, cost, date }) => {
      if (cost?.currency === "USD") return ["USD", exact(cost.amount)];
      const worth = inDollars(exact(amount), currency, date, prices);
      return worth === undefined ? [currency, exact(amount)] : ["USD", worth];
    }),
  );
}

export function holding(postings, date, prices) {
  return tally(
    Object.entries(perCurrency(postings)).map(([currency, amount]) => {
      const worth = inDollars(amount, currency, date, prices);
      return worth === undefined ? [currency, amount] : ["USD", worth];
    }),
  );
}
