// What the files in format-1 hold. Billfold 1.0 wrote them, with the real password hash. They are
// never made again: a release that cannot read them would strand people's books.

export const PASSPHRASE = "crème brûlée at the frozen café";
export const RECOVERY_KEY = "CVFM-VDCC-XFVK-0N77-HA8Y-GMK8-4C0S-65MJ";
export const FORMER_PASSPHRASE = "the first passphrase";
export const FORMER_RECOVERY_KEY = "SP92-RF3H-FR11-9F39-6SBJ-QHJ0-6YD8-8SE3";
export const SERVER_LOGIN = { username: "frozen", password: "frozen server password" };

export const RECEIPT = { name: "till.pdf", type: "application/pdf", text: "%PDF-1.4\nfrozen receipt\n" };
export const STATEMENT = "Date,Description,Amount\n02/03/2024,BAKERY 17,-4.84\n03/03/2024,TRAM 4,-2.00\n";

const usd = (account, amount, rest = {}) => ({ account, amount, currency: "USD", ...rest });
export const food = (id, date, description, amount) => ({
  id,
  date,
  description,
  postings: [usd("Expenses:Food", amount), usd("Assets:Cash", `-${amount}`)],
});

export const RIVALS = [
  food("disputed", "2024-02-12", "Market, on the laptop", "9.00"),
  food("disputed", "2024-02-12", "Market, on the phone", "8.00"),
];

/** Each table's records, in order of id. */
export const TABLES = {
  transactions: [
    {
      id: "0b-fdd22ed4-d966a0f74a043dab3ba9",
      date: "2024-03-03",
      description: "TRAM 4",
      postings: [
        usd("Assets:Bank", "-2.00", { status: "cleared", bankIds: ["d966a0f74a043dab3ba9"] }),
        usd("Expenses:Travel", "2.00"),
      ],
      tags: ["commute"],
    },
    food("after", "2024-03-05", "After the new passphrase", "3.00"),
    {
      id: "bakery",
      date: "2024-03-01",
      description: "Bakery",
      postings: [
        usd("Expenses:Food", "4.84"),
        usd("Assets:Bank", "-4.84", { status: "cleared", bankIds: ["6d9e797a3cac9815cf3d"] }),
      ],
    },
    RIVALS[0],
    {
      id: "exchange",
      date: "2024-02-10",
      description: "Euros for the trip",
      postings: [
        {
          account: "Assets:Cash",
          amount: "100.00",
          currency: "EUR",
          cost: { amount: "108.25", currency: "USD" },
        },
        usd("Assets:Bank", "-108.25", { status: "reconciled", note: "At the counter" }),
      ],
    },
    {
      ...food("lunch", "2024-02-29", "Café 寿司 🍣", "19.90"),
      notes: "Two lines\nof notes",
      tags: ["treat"],
    },
  ],
  accounts: [{ id: "Assets:Bank", name: "Assets:Bank", currency: "USD", note: "Everyday account" }],
  budgets: [
    {
      id: "food",
      account: "Expenses:Food",
      amount: "300.00",
      currency: "USD",
      period: "monthly",
      start: "2024-01-01",
      carryOver: true,
      earlier: [{ before: "2024-02-01", amount: "250.00" }],
    },
  ],
  schedules: [
    {
      id: "rent",
      template: {
        description: "Rent",
        postings: [usd("Expenses:Rent", "900.00"), usd("Assets:Bank", "-900.00")],
      },
      start: "2024-01-31",
      every: 1,
      unit: "month",
      end: "2024-12-31",
      paused: true,
      skipped: ["2024-01-31"],
    },
  ],
  rates: [{ id: "2024-02-01/EUR/USD", date: "2024-02-01", base: "EUR", quote: "USD", rate: "1.0825" }],
  rules: [
    {
      id: "tram",
      position: 1,
      text: "tram",
      match: "contains",
      direction: "out",
      category: "Expenses:Travel",
      tags: ["commute"],
    },
  ],
  settings: [
    {
      id: "book",
      currency: "USD",
      expenseAccounts: ["Expenses:Food", "Expenses:Rent"],
      sourceAccounts: ["Assets:Cash", "Assets:Bank"],
    },
  ],
  imports: [
    {
      id: "1ka95ofuhhngc7gp73cvd",
      name: "march.csv",
      at: "2026-12-20T07:30:48.913Z",
      account: "Assets:Bank",
      added: 1,
      linked: 1,
    },
  ],
  layouts: [
    {
      id: "977b22fe529f9fcf2082",
      account: "Assets:Bank",
      fingerprint: "date|description|amount",
      dateOrder: "dmy",
    },
  ],
  bankRows: [{ id: "0b-fdd22ed4-6d9e797a3cac9815cf3d" }],
};
