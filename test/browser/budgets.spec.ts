import { expectAccessible } from "./support/axe.ts";
import { expect, test } from "./support/fixtures.ts";
import { openMarchBook } from "./support/march-book.ts";
import { button, field, heading, link, visit } from "./support/steps.ts";

test("a budget shows spent, left and pace, carries over, and keeps its past when it is changed", async ({
  page,
}) => {
  await openMarchBook(page);
  await visit(page, "/budgets");
  await expect(heading(page, "No budgets yet")).toBeVisible();
  await link(page, "Add a budget").click();
  const form = page.getByRole("dialog");
  await button(form, "Save").click();
  await expect(form.getByText("Choose a category.")).toBeVisible();
  await expect(form.getByText("Enter an amount.")).toBeVisible();
  await form.getByRole("combobox", { name: "Category" }).fill("Expenses:Food");
  await page.keyboard.press("Tab");
  await expect(form.getByText("Lately you have spent about $150.00 a month.")).toBeVisible();
  await field(form, "Amount per month").fill("180");
  await field(form, "Starting on").fill("2024-01-01");
  await expectAccessible(page);
  await button(form, "Save").click();

  const food = link(page, /^Food/);
  const expectFood = (text) => expect(food).toHaveAccessibleName(text);
  await expectFood(/\$55\.00 left.*\$125\.00 of \$180\.00 Spending fast \$3\.23 a day/);
  await button(page, "Previous month").click();
  await expectFood(/\$20\.00 over.*Over budget/);
  await expectAccessible(page);
  await button(page, "Next month").click();

  await link(page, "Edit the budget for Food").click();
  await field(form, "Amount per month").fill("300");
  await form.getByRole("switch", { name: "Carry over" }).check();
  await button(form, "Save").click();
  await expectFood(/\$235\.00 left.*of \$360\.00 On track.*\$60\.00 carried over/);
  await food.click();
  await expect(page.getByRole("status", { name: "Matches" })).toHaveText("4 matches Total -$125.00");
  await page.goBack();

  await link(page, "Add a budget").click();
  await form.getByRole("combobox", { name: "Category" }).fill("fun");
  await page.keyboard.press("Tab");
  await field(form, "Period").selectOption("Fortnightly");
  await field(form, "Amount per fortnight").fill("100");
  await field(form, "Starting on").fill("2024-02-23");
  await button(form, "Save").click();
  await expect(heading(page, /^Mar 8\s–\s21, 2024$/)).toBeVisible();
  await visit(page, "/overview");
  await expect(link(page, /^Fun fortnightly \$25\.00 left/)).toBeVisible();
  await page.goBack();

  await link(page, "Edit the budget for Food").click();
  await button(form, "Delete budget").click();
  await expect(form).toBeHidden();
  await expect(food).toBeHidden();
  await expect(heading(page, "Budgets")).toBeVisible();
  await button(page, "Undo").click();
  await expectFood(/\$235\.00 left/);
});
