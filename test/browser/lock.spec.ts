import { expectAccessible } from "./support/axe.ts";
import { expect, test } from "./support/fixtures.ts";
import {
  addExpense,
  button,
  choosePassphrase,
  expectOpen,
  field,
  heading,
  link,
  PASSPHRASE,
  saveRecoveryKey,
  startBook,
  unlock,
  visit,
} from "./support/steps.ts";
import { dumpStorage, withEncodingsUndone } from "./support/storage.ts";

async function heapOf(page) {
  const devtools = await page.context().newCDPSession(page);
  const chunks = [];
  devtools.on("HeapProfiler.addHeapSnapshotChunk", ({ chunk }) => chunks.push(chunk));
  await devtools.send("HeapProfiler.takeHeapSnapshot");
  await devtools.detach();
  return chunks.join("");
}

const locked = (page) => expect(heading(page, "Unlock your book")).toBeVisible();

test("locking leaves nothing readable in any tab or in storage, and keeps a half-typed form", async ({
  page,
  context,
}) => {
  await startBook(page, { passphrase: PASSPHRASE });
  await addExpense(page, { description: "Xylophone lessons", amount: "8642.97" });
  const other = await context.newPage();
  await other.goto("./#/new");
  await unlock(other);
  await field(other, "Amount").fill("7531.86");
  const date = await field(other, "Date").inputValue();
  expect((await heapOf(other)).includes("Xylophone")).toBe(true);

  await button(page, "Lock").click();
  await locked(page);
  await locked(other);
  expect((await heapOf(other)).includes("Xylophone")).toBe(false);

  const stored = withEncodingsUndone(await dumpStorage(other));
  expect(stored).toMatch(/b-[0-9a-f]{32}/);
  const secrets = [
    "Xylophone",
    "8642.97",
    "7531.86",
    "Groceries",
    "Assets:",
    "Expenses:",
    "transactions",
    date,
    PASSPHRASE,
  ];
  expect(secrets.filter((secret) => stored.includes(secret))).toEqual([]);

  await test.step("a password manager can fill the form, and a wrong passphrase is named", async () => {
    await expect(other.locator("form input[type=password]")).toHaveAttribute(
      "autocomplete",
      "current-password",
    );
    await expect(other.locator("form input[autocomplete=username]")).toHaveValue("Billfold passphrase");
    await field(other, "Passphrase").fill("not the passphrase");
    await other.keyboard.press("Enter");
    await expect(other.getByRole("alert")).toContainText("That passphrase does not open this book");
    await expectAccessible(other);
  });

  await unlock(other);
  await expect(field(other, "Amount")).toHaveValue("7531.86");
});

test("the recovery key opens the book and leads to a new passphrase, which retires both", async ({
  page,
}) => {
  const oldKey = await startBook(page, { passphrase: PASSPHRASE });
  await addExpense(page, { description: "Lunch", amount: "12.50" });
  await page.reload();
  await button(page, "Use my recovery key").click();
  await field(page, "Recovery key").fill(oldKey.toLowerCase().replaceAll("-", " "));
  await button(page, "Unlock").click();
  await choosePassphrase(page, "a wholly new passphrase");
  await expectAccessible(page);
  await button(page.getByRole("dialog"), "Change passphrase").click();
  const newKey = await saveRecoveryKey(page);
  expect(newKey).not.toBe(oldKey);
  await expectOpen(page);
  await visit(page, "/settings/recovery-key");
  await expect(page.getByRole("dialog")).toContainText(newKey);

  await visit(page, "/");
  await page.reload();
  await field(page, "Passphrase").fill(PASSPHRASE);
  await button(page, "Unlock").click();
  await expect(page.getByRole("alert")).toContainText("does not open this book");
  await unlock(page, "a wholly new passphrase");
  await expect(page.getByRole("main")).toContainText("Lunch");

  await test.step("someone who has lost both can start over", async () => {
    await page.reload();
    await button(page, "Use my recovery key").click();
    await field(page, "Recovery key").fill(oldKey);
    await button(page, "Unlock").click();
    await expect(page.getByRole("alert")).toContainText("That recovery key does not open this book");
    await button(page, "I have lost both").click();
    await page.getByLabel("to confirm").fill("delete");
    await button(page, "Delete for good").click();
    await expect(link(page, "Start a new book")).toBeVisible();
  });
});

test("a book given a passphrase later locks after the chosen idle time, and not while in use", async ({
  page,
}) => {
  await page.clock.install();
  await startBook(page);
  await expect(button(page, "Lock")).toBeHidden();
  await visit(page, "/settings");
  await link(page, /^Add a passphrase/).click();
  await choosePassphrase(page, PASSPHRASE);
  await button(page, "Add passphrase").click();
  await saveRecoveryKey(page);
  await field(page, "Lock when idle").selectOption("5 minutes");
  await expect(field(page, "Lock when idle")).toHaveValue("5");

  for (let round = 0; round < 2; round += 1) {
    await page.clock.fastForward("03:00");
    await heading(page, "Settings").click();
  }
  await expect(heading(page, "Settings")).toBeVisible();
  await page.clock.fastForward("05:10");
  await locked(page);
  await unlock(page);
  await expect(field(page, "Lock when idle")).toHaveValue("5");
});
