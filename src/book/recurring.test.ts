import { expect, test } from "vitest";
import { memoryDb, openStore } from "../../test/support/stores.ts";
import { posting } from "../../test/support/transactions.ts";
import { Book } from "./book.ts";
import {
  catchUp,
  pauseSchedule,
  postOccurrences,
  readAgenda,
  resumeSchedule,
  skipOccurrence,
} from "./recurring.ts";

const template = {
  description: "Rent",
  postings: [posting("Expenses:Rent", "900"), posting("Assets:Bank", "-900")],
};
const rent = { id: "rent", template, start: "2024-01-31", every: 1, unit: "month", automatic: true };

const open = (db) => Book.open(openStore(db).store);
const dates = (book) =>
  book.ledger
    .all()
    .map(({ date }) => date)
    .reverse();

async function bookWith(schedule, db) {
  const book = await open(db);
  await book.commit([{ table: "schedules", put: schedule }]);
  return book;
}

test("missed entries catch up, once", async () => {
  const book = await bookWith(rent);
  const [first, second] = await Promise.all([catchUp(book, "2024-04-01"), catchUp(book, "2024-04-01")]);
  expect([first.length, second.length]).toEqual([3, 0]);
  expect(dates(book)).toEqual(["2024-01-31", "2024-02-29", "2024-03-31"]);
});

test("a deleted occurrence stays deleted, also after reopening", async () => {
  const db = memoryDb();
  const book = await bookWith(rent, db);
  await catchUp(book, "2024-03-01");
  await book.commit([{ table: "transactions", delete: "rent@2024-02-29" }]);
  await book.close();
  const reopened = await open(db);
  expect(await catchUp(reopened, "2024-03-31")).toMatchObject([{ date: "2024-03-31" }]);
  expect(dates(reopened)).toEqual(["2024-01-31", "2024-03-31"]);
});

test("one that needs confirming waits until it is posted or skipped", async () => {
  const book = await bookWith({ ...rent, automatic: false });
  expect(await catchUp(book, "2024-03-01")).toEqual([]);
  const { due, upcoming } = await readAgenda(book, "2024-03-01", "2024-04-01");
  expect([due.length, upcoming.length]).toEqual([2, 1]);
  await postOccurrences(book, [due[1]]);
  const undo = await skipOccurrence(book, due[0]);
  expect((await readAgenda(book, "2024-03-01")).next.get("rent")).toBe("2024-03-31");
  await undo();
  expect((await readAgenda(book, "2024-03-01")).due).toMatchObject([{ date: "2024-01-31" }]);
});

test("what falls in a pause is not made up for", async () => {
  const book = await bookWith(rent);
  await catchUp(book, "2024-02-01");
  await pauseSchedule(book, "rent");
  await catchUp(book, "2024-03-15");
  await resumeSchedule(book, "rent", "2024-04-15");
  await catchUp(book, "2024-05-01");
  expect(dates(book)).toEqual(["2024-01-31", "2024-04-30"]);
});

test("a mistyped year asks instead of posting thousands of entries", async () => {
  const book = await bookWith({ ...rent, start: "0224-01-31" });
  expect(await catchUp(book, "2024-03-01")).toEqual([]);
  expect((await readAgenda(book, "2024-03-01")).due).toMatchObject([{ date: "0224-01-31" }]);
});

test("two devices that catch up apart post each entry once, and keep each other's edits and deletions", async () => {
  const server = memoryDb();
  const [phone, laptop] = [await bookWith(rent), await open()];
  const sync = async (...books) => {
    for (const book of books) {
      await book.store.syncNow();
      await book.settled();
    }
  };
  for (const { store } of [phone, laptop]) store.connectRemote({ url: server, manual: true });
  await sync(phone, laptop);

  await catchUp(phone, "2024-04-01");
  await phone.commit([
    { table: "transactions", delete: "rent@2024-01-31" },
    { table: "transactions", put: { ...phone.ledger.get("rent@2024-02-29"), description: "Late rent" } },
  ]);
  await catchUp(laptop, "2024-05-01");
  await sync(phone, laptop, phone);

  for (const book of [phone, laptop]) {
    expect(await catchUp(book, "2024-05-01")).toEqual([]);
    expect(dates(book)).toEqual(["2024-02-29", "2024-03-31", "2024-04-30"]);
    expect(book.ledger.get("rent@2024-02-29").description).toBe("Late rent");
    expect(book.snapshot().conflicts).toEqual([]);
  }
});
