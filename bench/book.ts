const CATEGORIES = [
  "Groceries",
  "Eat Out & Take Away",
  "Transport:Fuel",
  "Transport:Tickets",
  "Home:Power",
  "Home:Internet",
  "Home:Repairs",
  "Health",
  "Clothes",
  "Gifts",
  "Travel:Fares",
  "Travel:Lodging",
  "Hobbies",
  "Pets",
  "School",
  "Insurance",
];
const SOURCES = ["Liabilities:CreditCard", "Assets:Bank:Checking", "Assets:Cash", "Assets:Wallet"];
const PLACES = [
  "Riverside",
  "Hilltop",
  "Station",
  "Crème",
  "Süd",
  "Maple",
  "Bridge Street",
  "Piñon",
  "East End",
];
const TRADES = ["Grocer", "Deli", "Motors", "Chemist", "Diner", "Hardware", "Outfitters", "Stand", "Supply"];
const PAYEES = 729;
const TEN_YEARS = 3652;

/** Ten years of everyday transactions, the same on every run: a few payees often, most rarely. */
export function makeBook(count: number) {
  let state = 1;
  const random = () => {
    state = (state * 16807) % 2147483647;
    return state / 2147483647;
  };
  const skewed = (size: number) => Math.floor(random() ** 2 * size);
  return Array.from({ length: count }, (_, n) => {
    const day = new Date(Date.UTC(2016, 0, 1 + Math.floor((n * TEN_YEARS) / count)));
    const payee = skewed(PAYEES);
    const isPay = n % 60 === 0;
    const name = `${PLACES[payee % 9]} ${TRADES[Math.floor(payee / 9) % 9]} ${1 + Math.floor(payee / 81)}`;
    const cents = isPay ? 280_000 + skewed(60_000) : 75 + Math.floor(random() ** 3 * 20_000);
    const amount = `${Math.floor(cents / 100)}.${String(cents % 100).padStart(2, "0")}`;
    const to = isPay ? "Assets:Bank:Checking" : `Expenses:${CATEGORIES[(payee * 7) % CATEGORIES.length]}`;
    return {
      date: day.toISOString().slice(0, 10),
      description: (isPay ? "Salary" : name) + (random() < 0.3 ? ` no. ${Math.floor(random() * 1e8)}` : ""),
      postings: [
        { account: to, amount, currency: "USD" },
        { account: isPay ? "Income:Salary" : SOURCES[skewed(4)], amount: `-${amount}`, currency: "USD" },
      ],
    };
  });
}

export function bookAsJson(count: number): string {
  return JSON.stringify({ format: "billfold", version: 1, transactions: makeBook(count) });
}

export function bookAsJournal(count: number): string {
  const entries = makeBook(count).map(({ date, description, postings }) => {
    const lines = postings.map(({ account, amount, currency }) => `    ${account}  ${amount} ${currency}\n`);
    return `${date} ${description}\n${lines.join("")}`;
  });
  return entries.join("\n");
}
