import { createCipheriv, createHash, randomBytes } from "node:crypto";
import { client } from "../support/http.ts";
import { expectAccessible } from "./support/axe.ts";
import { expect, test } from "./support/fixtures.ts";
import { addExpense, button, chooseFile, field, heading, link, visit } from "./support/steps.ts";

const elm = (description, amount, rest = {}) => ({
  date: "2024-02-29",
  description,
  destination: { account: "Expenses:Groceries", currency: "USD", amount },
  source: { account: "Assets:Cash", currency: "USD", amount: -amount },
  ...rest,
});
const tile = (page, name) => page.getByRole("radio", { name, exact: true });
const previewRow = (page, text) => page.getByRole("listitem").filter({ hasText: text });
const listed = (page, text) => page.getByRole("link", { name: new RegExp(`^${text}`) });

async function choose(page, label, value) {
  await page.getByRole("combobox", { name: label, exact: true }).fill(value);
  await page.keyboard.press("Tab");
}

test("a JSON book is refused whole with each fault named, imports once when mended, and can be undone", async ({
  app,
}) => {
  await link(app, "Import a file").click();
  await expect(button(app, "Choose a file")).toBeVisible();
  await expectAccessible(app);
  const lopsided = elm("Lopsided", 100, { source: { account: "Assets:Cash", currency: "USD", amount: -90 } });
  await chooseFile(app, "faulty.json", [
    elm("Fine", 100),
    lopsided,
    elm("Nothing", 0),
    elm("Undated", 5, { date: "" }),
  ]);
  await expect(app.getByRole("alert").getByRole("listitem")).toHaveText([
    /"Lopsided".*unbalanced/,
    /"Nothing".*zero/,
    /"Undated".*date/,
  ]);
  await expectAccessible(app);

  await button(app, "Choose another file").click();
  const file = [
    ...Array.from({ length: 2500 }, (_, at) => elm(`Shop ${at}`, at + 1)),
    elm("<b>Pizza</b>", 1990, { date: "2024-03-01" }),
  ];
  await chooseFile(app, "book.json", file);
  await expect(tile(app, "2,501 New")).toBeChecked();
  await expect(previewRow(app, "Shop 0")).toContainText("$0.01");
  expect(await app.locator(".import-rows > li").count()).toBeLessThan(60);
  await expect(async () => {
    await app.evaluate(() => scrollTo(0, document.body.scrollHeight));
    await expect(previewRow(app, "<b>Pizza</b>")).toContainText("$19.90", { timeout: 1000 });
  }).toPass();
  await button(app, "Import").click();
  await expect(app.getByText("Imported 2,501 transactions")).toBeVisible();
  await expect(listed(app, "<b>Pizza</b>")).toBeVisible();

  // The second time it is dropped, not picked.
  await visit(app, "/import");
  const dataTransfer = await app.evaluateHandle((text) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([text], "again.json"));
    return transfer;
  }, JSON.stringify(file));
  await heading(app, "Import a statement or a book").dispatchEvent("drop", { dataTransfer });
  await expect(tile(app, "2,501 Already imported")).toBeChecked();
  await expect(app.getByText("Nothing to add.")).toBeVisible();
  await button(app, "Done").click();

  await button(app, "Undo book.json").click();
  await button(app.getByRole("alertdialog"), "Undo import").click();
  await expect(app.getByText("Undone", { exact: true })).toBeVisible();
  await visit(app, "/");
  await expect(heading(app, "No transactions yet")).toBeVisible();
});

test("a statement asks one question, offers a match, takes corrections, and the next one needs none of it", async ({
  app,
}) => {
  await app.clock.setFixedTime("2024-04-03T16:00:00Z");
  await addExpense(app, { description: "Weekly shop", amount: "41.20" });
  await addExpense(app, { description: "Lidl", amount: "9.00" });
  const statement = (...rows) => ["Date;Description;Memo;Amount", ...rows].join("\r\n");
  const first = [
    "04/04/2024;EDEKA CENTER;branch 1;-41,20",
    "05/04/2024;CARD LIDL BERLIN;branch 2;-22,10",
    "06/04/2024;Coffee Bar;branch 3;-3,50",
    "06/04/2024;Coffee Bar;branch 3;-3,50",
    "07/04/2024;Card check;branch 4;0,00",
  ];

  await visit(app, "/import");
  await chooseFile(app, "april.csv", statement(...first));
  await choose(app, "Account", "Assets:Cash");
  await expect(heading(app, "One question")).toBeVisible();
  await button(app, /day, month, year/).click();
  await expect(tile(app, "1 Possible matches")).toBeChecked();

  await expect(previewRow(app, "EDEKA CENTER")).toContainText("Weekly shop");
  await expect(button(app, "Import")).toBeDisabled();
  await tile(app, "Link").check();

  await button(app, /^Columns/).click();
  await field(app, "Memo").selectOption("Not used");
  await expectAccessible(app);
  await button(app, "Apply").click();
  await expect(button(app, /^Columns\s*Date, Description, Amount$/)).toBeVisible();
  await expect(app.getByText("3 to add, 1 to link")).toBeVisible();
  await expectAccessible(app);
  await tile(app, "1 Skipped").check();
  await expect(previewRow(app, "Line 6")).toContainText(/zero/i);
  await tile(app, "3 New").check();
  await expect(previewRow(app, "LIDL")).toContainText(/Apr 5, 2024.*Groceries.*As before/);

  await button(app, /^Category of Coffee Bar/)
    .first()
    .click();
  await choose(app, "Category", "Expenses:Treats");
  await field(app, "Make this a rule").check();
  await button(app, "Set category").click();
  await expect(button(app, "Category of Coffee Bar: Expenses:Treats")).toHaveCount(2);
  await expect(app.getByText("3 to add, 1 to link")).toBeVisible();
  await expectAccessible(app);
  await button(app, "Import").click();
  await expect(listed(app, "Coffee Bar")).toContainText(["E:Treats", "E:Treats"]);
  await expect(listed(app, "Weekly shop")).toHaveCount(1);
  await expect(listed(app, "EDEKA")).toHaveCount(0);
  await expect(app.getByRole("img", { name: "Has a note" })).toHaveCount(0);

  await listed(app, "CARD LIDL").click();
  await button(app.getByRole("dialog"), /^Delete/).click();
  await expect(app.getByRole("dialog")).toBeHidden();
  await expect(listed(app, "CARD LIDL")).toHaveCount(0);

  await visit(app, "/import");
  await chooseFile(
    app,
    "overlap.csv",
    statement(...first.slice(0, 4), "08/04/2024;COFFEE BAR;branch 5;-4,00"),
  );
  await expect(tile(app, "1 New")).toBeChecked();
  await expect(tile(app, "3 Already imported")).toBeVisible();
  await expect(tile(app, "1 Deleted earlier")).toBeVisible();
  await expect(previewRow(app, "COFFEE BAR")).toContainText(/Apr 8, 2024.*Treats.*Rule: Coffee Bar/);
  await expect(button(app, /^Columns\s*Date, Description, Amount$/)).toBeVisible();
  await expectAccessible(app);
  await button(app, "Import").click();
  await expect(listed(app, "COFFEE BAR")).toBeVisible();
  await button(app, "Undo").click();
  await expect(listed(app, "COFFEE BAR")).toHaveCount(0);
  await expect(listed(app, "Coffee Bar")).toHaveCount(2);
});

test("rules can be added, reordered, edited and deleted, and the first that fits is the one that fires", async ({
  app,
}) => {
  await visit(app, "/rules");
  await link(app, "New rule").click();
  await button(app, "Save").click();
  await expect(app.getByText("Enter the text to look for.")).toBeVisible();
  await app.getByText("More conditions").click();
  await expectAccessible(app);
  await button(app, "Close").click();
  for (const [text, category] of [
    ["station", "Expenses:Transport"],
    ["café", "Expenses:Coffee"],
    ["spare", "Expenses:Home"],
  ]) {
    await link(app, "New rule").click();
    await field(app, "Text").fill(text);
    await choose(app, "Use the category", category);
    await button(app, "Save").click();
    await expect(app.getByRole("dialog")).toBeHidden();
  }
  await button(app, "Move café up").click();
  await link(app, /spare/).click();
  await button(app, "Delete rule").click();
  await link(app, /café/).click();
  await field(app, "Rename to").fill("Station café");
  await button(app, "Save").click();
  await expect(app.locator(".rules > li")).toHaveText([/café.*Station café/, /station/]);
  await expectAccessible(app);

  await visit(app, "/import");
  await chooseFile(
    app,
    "may.csv",
    "Date,Description,Amount\n2024-05-01,STATION CAFE 12,-3.00\n2024-05-02,STATION KIOSK,-2.00",
  );
  await choose(app, "Account", "Assets:Bank:Checking");
  await expect(app.locator(".import-rows > li")).toHaveText([
    /Station café.*Coffee.*Rule: café/,
    /STATION KIOSK.*Transport.*Rule: station/,
  ]);
});

test("an encrypted Elm Expenses book is imported from its server", async ({ app, server }) => {
  const sealed = (value) => {
    const nonce = randomBytes(12);
    const cipher = createCipheriv("aes-256-gcm", createHash("sha256").update("old secret").digest(), nonce);
    const bytes = Buffer.concat([cipher.update(JSON.stringify(value)), cipher.final(), cipher.getAuthTag()]);
    return `${nonce.toString("hex")}|${bytes.toString("hex")}`;
  };
  const login = await server.addUser("elm-expenses");
  const docs = [
    { _id: "encryption-mark", crypt: sealed({}) },
    { _id: "2024-02-29-a", crypt: sealed(elm("Pizza", 1990)) },
  ];
  await client(login)("/_bulk_docs", { body: { docs } });

  await visit(app, "/import");
  await link(app, /From Elm Expenses/).click();
  await field(app, "Database URL").fill(login.url);
  await field(app, "User name").fill(login.auth.username);
  await field(app, "Password").fill(login.auth.password);
  await button(app, "Read the book").click();
  await expect(app.getByText("This book is encrypted.")).toBeVisible();
  await expectAccessible(app);
  await field(app, "Passphrase").fill("old secret");
  await button(app, "Read the book").click();
  await expect(tile(app, "1 New")).toBeChecked();
  await button(app, "Import").click();
  await expect(listed(app, "Pizza")).toContainText("$19.90");
});
