import { describe, expect, test } from "vitest";
import { readRows, readStatement, rowsOf } from "../support/statements.ts";

const HEADER = "Date,Description,Amount";
const TWO_ROWS = ["2024-01-05 -3.50 EUR Tea, green", "2024-01-06 20.00 EUR Gift"];

describe("separators and quotation marks", () => {
  test.for([
    ["commas", `${HEADER}\n2024-01-05,"Tea, green",-3.50\n2024-01-06,Gift,20`],
    ["semicolons with decimal commas", "2024-01-05;Tea, green;-3,50\n2024-01-06;Gift;20,00"],
    ["tabs", "2024-01-05\tTea, green\t-3,50\n2024-01-06\tGift\t20,00\n\n"],
    ["bars", "Date|Description|Amount\n2024-01-05|Tea, green|-3,50\n2024-01-06|Gift|20"],
    ["Excel's hint", "sep=~\nDate~Description~Amount\n2024-01-05~Tea, green~-3.50\n2024-01-06~Gift~20"],
    [
      "spaces before quotes",
      'Date, Description, Amount\n2024-01-05, "Tea, green", -3.50\n2024-01-06, "Gift" , 20',
    ],
    ["lines quoted whole", `${HEADER}\n"2024-01-05,""Tea, green"",-3.50"\n2024-01-06,Gift,20`],
    [
      "a bare comma in the last column",
      "Date,Amount,Description\n2024-01-05,-3.50,Tea, green\n2024-01-06,20,Gift",
    ],
    ["two exports joined", `${HEADER}\n2024-01-05,"Tea, green",-3.50\n\ufeff${HEADER}\n2024-01-06,Gift,20`],
  ])("%s", async ([, file]) => {
    expect(await readRows(file)).toEqual(TWO_ROWS);
  });

  test("a stray quotation mark swallows no rows", async () => {
    const file = `${HEADER}\n2024-01-05,"Big shop,-3.50\n2024-01-06,Gift,20.00\n2024-01-07,Pizza 12",-9.00\n2024-01-08,Bus,-2.00`;
    expect(await readRows(file)).toHaveLength(4);
  });

  test.for([
    [
      "an unquoted thousands comma",
      `${HEADER}\n2024-01-05,Tea,-3.50\n2024-01-06,Rent,-1,200.00`,
      "line 3: This row has 4 cells",
    ],
    [
      "unquoted decimal commas throughout",
      `${HEADER}\n2024-01-05,Tea,-3,50\n2024-01-06,Bus,-2,80`,
      "line 2: This row has 4 cells",
    ],
    [
      "the same before the text",
      "Date,Amount,Description\n2024-01-05,-3,50,Tea",
      "line 2: This row has 4 cells",
    ],
    [
      "an unquoted comma in the text",
      `${HEADER}\n2024-01-05,Flat, 12,-3.50\n2024-01-06,Bus,-2.80`,
      "line 2: This row has 4 cells",
    ],
    [
      "a file cut inside quotes",
      `${HEADER}\n"2024-01-05","Tea","-3.50"\n"2024-01-06","Rent","-12`,
      "line 3: A quotation mark",
    ],
    [
      "a file cut before the amount",
      `${HEADER}\n2024-01-05,Tea,-3.50\n2024-01-06,Re`,
      "line 3: This row ends before its amount",
    ],
    [
      "a row without a date",
      `${HEADER}\n2024-01-05,Tea,-3.50\n,Bus,-2.80\n2024-01-07,Tea,-3.50`,
      "line 3: This row has an amount but no date",
    ],
    [
      "a row with another separator",
      `${HEADER}\n2024-01-05,Tea,-3.50\n2024-01-06;Bus;-2.80\n2024-01-07,Tea,-3.50`,
      "line 3",
    ],
  ])("%s is refused", async ([, file, message]) => {
    await expect(readRows(file)).rejects.toThrow(message);
  });

  test("lines are counted through cells that span several", async () => {
    await expect(
      readRows(`${HEADER}\n\n2024-01-05,"Tea\nand\ncake",-3.50\n2024-01-06,Bus,x`),
    ).rejects.toThrow("line 6:");
  });
});

describe("rows around the movements", () => {
  test("totals are skipped and continuation rows are joined", async () => {
    const reading = await readStatement(
      `${HEADER}\n2024-01-05,Card,-3.50\n,Tea house,\n2024-01-06,Gift,20.00\nTotal,,16.50\n,,16.50`,
    );
    expect(rowsOf(reading)).toEqual(["2024-01-05 -3.50 EUR Card Tea house", "2024-01-06 20.00 EUR Gift"]);
    expect(reading.skipped).toEqual([5, 6].map((line) => ({ line, message: "A total, not a transaction" })));
    expect(reading.warnings).toEqual([]);
  });

  test("a movement that is left out is never left out quietly", async () => {
    const reading = await readStatement(
      `2024-01-04,Above,-1.00\n${HEADER}\n2024-01-05,Tea,-3.50\n2024-01-06,Bus,\n,Below,-2.00`,
    );
    expect(reading.skipped.map(({ line }) => line)).toEqual([1, 4, 5]);
    expect(reading.warnings.map(({ line }) => line).sort()).toEqual([1, 4, 5]);
  });

  test("shops named like totals and balances are kept, and a doubt is voiced", async () => {
    const file = `${HEADER}\n2024-01-05,TOTAL,-30.00\n2024-01-06,New Balance,-80.00\n2024-01-07,Balance Yoga,-9.00\n2024-01-08,Balance,-4.00`;
    const reading = await readStatement(file);
    expect(rowsOf(reading)).toHaveLength(3);
    expect(reading.warnings).toEqual([{ line: 5, message: expect.stringContaining("taken for a balance") }]);
  });

  test("a header alone is a statement without rows", async () => {
    expect(await readRows(HEADER)).toEqual([]);
  });
});

describe("the statement's own balances", () => {
  const balanced = (...rows) => readStatement([`${HEADER},Balance`, ...rows].join("\n"));

  test("a missing row shows in the running balance", async () => {
    const { warnings } = await balanced(
      "2024-01-05,A,-1.00,9.00",
      "2024-01-06,B,-2.00,7.00",
      "2024-01-08,D,-1.00,3.00",
    );
    expect(warnings).toEqual([
      { line: 4, message: expect.stringContaining("running balance does not follow") },
    ]);
  });

  test("a day's rows in another order, or a balance that is owed, are no mismatch", async () => {
    const shuffled = await balanced(
      "2024-01-06,B,-2.00,7.00",
      "2024-01-06,C,-3.00,4.00",
      "2024-01-05,A,-1.00,9.00",
    );
    const owed = await balanced(
      "2024-01-05,A,-1.00,1.00",
      "2024-01-06,B,-2.00,3.00",
      "2024-01-07,C,-3.00,6.00",
    );
    expect([shuffled.warnings, owed.warnings]).toEqual([[], []]);
    expect(rowsOf(owed)[0]).toBe("2024-01-05 -1.00 EUR A");
  });

  test("rows that do not lead from the opening to the closing balance get a warning with the figures", async () => {
    const { warnings } = await readStatement(
      `Opening balance,10.00\n${HEADER}\n2024-01-05,A,-1.00\nClosing balance,,8.98`,
    );
    expect(warnings).toEqual([
      { line: 4, message: expect.stringMatching(/change of -1.02 EUR, but its rows add up to -1.00 EUR/) },
    ]);
  });
});

describe("columns that need more than their names", () => {
  const expected = ["2024-01-05 -3.50 EUR Tea", "2024-01-06 20.00 EUR Gift"];

  test.for([
    [
      "one side has a name that is not listed",
      "Date,Text,Debit,Lodged\n2024-01-05,Tea,3.50,\n2024-01-06,Gift,,20.00",
    ],
    [
      "the booked amount follows the original",
      "Date,Text,Amount,Currency,Amount in EUR\n2024-01-05,Tea,-3.00,GBP,-3.50\n2024-01-06,Gift,20.00,EUR,20.00",
    ],
    [
      "the header lacks the direction's name",
      `${HEADER}\n2024-01-05,Tea,3.50,Debit\n2024-01-06,Gift,20.00,Credit`,
    ],
    ["an account number looks like a date", "15012019;2024-01-05;Tea;-3,50\n15012019;2024-01-06;Gift;20,00"],
    [
      "a closing remark stands under the descriptions",
      "Text,Date,Amount\nTea,2024-01-05,-3.50\nGift,2024-01-06,20.00\nEnd of statement",
    ],
  ])("%s", async ([, file]) => {
    expect(await readRows(file)).toEqual(expected);
  });

  test("a fee is charged on top, with a warning unless a balance confirms it", async () => {
    const reading = await readStatement(`${HEADER},Fee\n2024-01-05,Cash,-50.00,1.00`);
    expect(reading.statements[0].rows).toMatchObject([
      { amount: "-51.00", notes: "Includes a fee of 1.00 EUR" },
    ]);
    expect(reading.warnings).toHaveLength(1);
    const included = `${HEADER},Fee,Balance\n2024-01-04,Gift,99.00,0,99.00\n2024-01-05,Cash,-51.00,1.00,48.00`;
    expect((await readRows(included))[1]).toBe("2024-01-05 -51.00 EUR Cash");
  });
});

describe("the layout", () => {
  const file = "When,Who,First,Second\n2024-01-05,Tea,3.50,7.10\n2024-01-06,Bus,2.80,9.30";
  const columns = ["date", "description", "ignore", "debit"] as const;
  const expected = ["2024-01-05 -7.10 EUR Tea", "2024-01-06 -9.30 EUR Bus"];

  test("columns that cannot be told apart are asked about, with the layout to correct", async () => {
    await expect(readRows(file)).rejects.toMatchObject({
      question: { option: "columns" },
      layout: {
        columns: [
          { name: "When", role: "date" },
          { role: "description" },
          { samples: ["3.50", "2.80"] },
          { role: "ignore" },
        ],
      },
    });
    expect(await readRows(file, { columns: [...columns] })).toEqual(expected);
  });

  test("choices are remembered for the same columns only", async () => {
    const { layout } = await readStatement(file, { columns: [...columns] });
    const remembered = { [layout.fingerprint]: { columns: [...columns] } };
    expect(await readRows(file, { remembered })).toEqual(expected);
    expect(await readRows(`${HEADER}\n2024-01-05,Tea,-3.50`, { remembered })).toEqual([
      "2024-01-05 -3.50 EUR Tea",
    ]);
  });

  test("only an id that is long and unique is taken as the bank's reference", async () => {
    const references = async (a, b) =>
      (
        await readStatement(`ID,${HEADER}\n${a},2024-01-05,A,-1.00\n${b},2024-01-06,B,-2.00`)
      ).statements[0].rows.map((row) => row.reference);
    expect(await references("tx_000001", "tx_000002")).toEqual(["tx_000001", "tx_000002"]);
    expect(await references("1", "2")).toEqual([undefined, undefined]);
  });
});
