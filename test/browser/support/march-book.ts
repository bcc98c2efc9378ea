import { move, spend } from "../../support/transactions.ts";
import { importBook, startBook } from "./steps.ts";

/** Late in the evening in the browser's zone, when in UTC it is already the next day. */
export const setDay = (page, date) =>
  page.clock.setFixedTime(new Date(`${date}T23:30:00-05:00`).getTime() - 3_600_000);

const pay = (date) => move(date, "Salary", "Income:Salary", "Assets:Cash", "2000.00");

/** Opens a small book, with figures that can be checked by hand, on 15 March 2024. */
export async function openMarchBook(page) {
  await setDay(page, "2024-03-15");
  await startBook(page);
  const transactions = [
    move("2024-01-01", "Opening balance", "Equity:Opening Balances", "Assets:Cash", "500.00"),
    ...["2024-01-01", "2024-02-01", "2024-03-01"].map(pay),
    spend("2024-01-10", "Market", "Food:Groceries", "100.00"),
    spend("2024-02-10", "Market", "Food:Groceries", "200.00"),
    spend("2024-02-29", "Cinema", "Fun", "20.00"),
    spend("2024-03-02", "Market ref 10234", "Food:Groceries", "90.00"),
    spend("2024-03-05", "MARKET", "Food:Groceries", "60.00"),
    move("2024-03-06", "Market", "Expenses:Food:Groceries", "Assets:Cash", "30.00"),
    spend("2024-03-08", "", "Food", "5.00"),
    move("2024-03-09", "Concert", "Liabilities:Card", "Expenses:Fun", "75.00"),
  ];
  await importBook(page, { format: "billfold", version: 1, transactions });
}
