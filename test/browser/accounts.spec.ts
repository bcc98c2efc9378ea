import { expectAccessible } from "./support/axe.ts";
import { DESKTOP, expect, test } from "./support/fixtures.ts";
import { addExpense, button, field, heading, importBook, link, visit } from "./support/steps.ts";

const entry = (header, ...postings) => `${header}\n${postings.map((line) => `  ${line}\n`).join("")}\n`;
const JOURNAL = [
  entry("2024-01-01 * Pay", "Assets:Bank:Checking  1000 USD", "Income:Salary"),
  entry("2024-01-02 Market", "Expenses:Food  40 USD", "Assets:Bank:Checking"),
  entry("2024-01-03 Bureau", "Assets:Bank:Travel  100 EUR @@ 110 USD", "Assets:Bank:Checking"),
  entry("2024-02-09 Bistro", "Expenses:Dining  25 USD", "Assets:Bank:Checking"),
].join("");

const line = (page, name) => page.getByRole("link", { name: new RegExp(`^${name} `) });
const netWorth = (page) => page.locator(".worth > div", { hasText: "Net worth" });
const dialog = (page) => page.getByRole("dialog");

async function choose(page, action) {
  await button(page, "Account actions").click();
  await page.getByRole("menuitem", { name: action }).click();
}

async function pick(page, name, value) {
  await page.getByRole("combobox", { name }).fill(value);
  await page.keyboard.press("Tab");
}

test("accounts roll up, open with a balance, and can be renamed, merged and archived", async ({ app }) => {
  await importBook(app, JOURNAL, "home.journal");
  await visit(app, "/accounts");
  await expect(line(app, "Bank")).toHaveText(/\$825\.00€100\.00/);
  await expect(line(app, "Salary")).toHaveText(/Salary \$1,000\.00/);
  await expectAccessible(app);
  await button(app, "Sub-accounts of Bank").click();
  await expect(line(app, "Checking")).toBeHidden();

  await link(app, "Add an account").click();
  await field(app, "Kind").selectOption("Liabilities");
  await field(app, "Name").fill("creditcard");
  await button(app, "Add account").click();
  await expect(dialog(app)).toContainText("Liabilities:CreditCard exists already.");
  await expectAccessible(app);
  await field(app, "Name").fill("Loan 50%/yr #1?");
  await field(app, "Amount owed").fill("300");
  await button(app, "Add account").click();
  await expect(netWorth(app)).toContainText("$635.00");

  await line(app, "Loan").click();
  await choose(app, "Opening balance");
  await expect(field(app, "Amount owed")).toHaveValue("300.00");
  await field(app, "Amount owed").fill("200");
  await button(app, "Save").click();
  await expect(line(app, "Opening balance")).toHaveText(/-\$200\.00Balance -\$200\.00/);

  await choose(app, "Rename or move");
  await field(app, "Full name").fill("Liabilities:Car loan");
  await button(app, "Rename").click();
  await expect(heading(app, "Car loan")).toBeVisible();
  await choose(app, "Archive");
  await button(app.getByRole("alertdialog"), "Archive").click();
  await expect(app.getByText("This account is archived")).toBeVisible();
  await app.goBack();
  await expect(line(app, "Liabilities")).toHaveText(/-\$200\.00/);
  await expect(line(app, "Car loan")).toBeHidden();
  await app.getByRole("switch", { name: "Show archived accounts" }).check();
  await expect(line(app, "Car loan")).toBeVisible();

  await line(app, "Dining").click();
  await choose(app, "Merge into another");
  await pick(app, "Merge into", "Expenses:Food");
  await expectAccessible(app);
  await button(app, "Merge").click();
  await expect(heading(app, "Food")).toBeVisible();
  await expect(line(app, "Bistro")).toHaveText(/\$25\.00Balance \$65\.00/);
  await button(app, "Undo").click();
  await expect(heading(app, "Dining")).toBeVisible();
  await expect(line(app, "Bistro")).toHaveText(/Balance \$25\.00/);

  await visit(app, "/accounts/view/Assets%3AGone");
  await expect(heading(app, "No account has this name")).toBeVisible();
});

test("a statement is reconciled by ticking until the difference is zero", async ({ app }) => {
  await importBook(app, JOURNAL, "home.journal");
  await visit(app, "/accounts");
  await line(app, "Checking").click();
  await expect(line(app, "Bureau")).toHaveText(/-\$110\.00Balance \$850\.00/);
  await expectAccessible(app);

  await link(app, "Reconcile").click();
  const totals = app.getByRole("region", { name: "Totals" });
  const tick = (name) => app.getByRole("checkbox", { name });
  await field(app, "Statement date").fill("2024-01-31");
  await field(app, "Statement balance").fill("850");
  await expect(tick("Bistro")).toBeHidden();
  await expect(tick("Pay")).toBeChecked();
  await tick("Market").check();
  await expect(totals).toContainText("Difference-$110.00");
  await expectAccessible(app);

  await addExpense(app, { description: "Forgotten", amount: "1" });
  await expect(tick("Market")).toBeChecked();
  await tick("Bureau").check();
  await expect(totals).toContainText("Difference$0.00");
  await button(app, "Finish").click();
  await expect(app.getByRole("img", { name: "Reconciled" })).toHaveCount(3);

  await link(app, "Reconcile").click();
  await expect(tick("Market")).toBeHidden();
  await button(app, "Tick all").click();
  await button(app, "Untick all").click();
  await field(app, "Statement balance").fill("845");
  await button(app, "Finish").click();
  await button(app, "Adjust and finish").click();
  await expect(line(app, "Reconciliation adjustment")).toContainText("-$5.00");
});

test("a long register draws only what is in view, with the right balance at its far end", async ({ app }) => {
  await app.setViewportSize(DESKTOP);
  const rows = Array.from({ length: 600 }, (_, at) =>
    entry(`${1400 + at}-01-01 Row ${at + 1}`, "Assets:Cash  1 USD", "Income:Salary"),
  );
  await importBook(app, rows.join(""), "long.journal");
  await visit(app, "/accounts/view/Assets");
  await expect(line(app, "Row 600")).toHaveText(/Balance \$600\.00/);
  expect(await app.locator(".register-line").count()).toBeLessThan(60);
  await app.keyboard.press("End");
  await expect(line(app, "Row 2")).toHaveText(/Balance \$2\.00/);
});

test("a missing rate is named, typed in, and then counts; exchanges give rates too", async ({ app }) => {
  await visit(app, "/rates");
  await expect(heading(app, "No rates yet")).toBeVisible();
  await importBook(
    app,
    JOURNAL + entry("2024-01-04 Gift", "Assets:Cash  10 CHF", "Income:Gifts"),
    "home.journal",
  );
  await visit(app, "/accounts");
  await expect(netWorth(app)).toHaveText(/\$935\.00.*CHF.10\.00\s\(no\srate\)/);

  await link(app, "Add CHF rate").click();
  await field(app, "1 CHF in USD").fill("0");
  await button(app, "Save").click();
  await expect(dialog(app)).toContainText("more than zero");
  await expectAccessible(app);
  await field(app, "1 CHF in USD").fill("1.25");
  await expect(dialog(app)).toContainText("1 USD = 0.8 CHF");
  await button(app, "Save").click();
  await expect(netWorth(app)).toHaveText("Net worth$947.50");

  await visit(app, "/rates");
  await expect(heading(app, "1 EUR = 1.1 USD")).toBeVisible();
  await expectAccessible(app);
  await link(app, /Typed in/).click();
  await button(app, "Delete rate").click();
  await expect(app.getByText("No rate from CHF to USD")).toBeVisible();
});
