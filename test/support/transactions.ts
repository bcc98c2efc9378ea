let serial = 0;

/** `posting("Assets:Cash", "-5.00")`, or with a currency and cost: `"10.00 EUR @@ 11.00 USD"`. */
export function posting(account, money, rest = {}) {
  const [own, cost] = money.split(" @@ ").map((text) => {
    const [amount, currency = "USD"] = text.split(" ");
    return { amount, currency };
  });
  return { account, ...own, ...(cost && { cost }), ...rest };
}

/** A transaction that moves money between two accounts. Later ones have greater ids. */
export function move(date, description, from, to, money, rest = {}) {
  const paid = money.split(" @@ ").at(-1);
  const id = `t${String(++serial).padStart(5, "0")}`;
  return { id, date, description, postings: [posting(to, money), posting(from, `-${paid}`)], ...rest };
}

export const spend = (date, description, category, money, rest = {}) =>
  move(date, description, "Assets:Cash", `Expenses:${category}`, money, rest);
