import { describe, expect, test } from "vitest";
import { readRows, readStatement, rowsOf } from "../support/statements.ts";
import { camt, camtEntry, ofx, ofxMovement, ofxStatement } from "./samples.ts";

const lines = (...rows: string[]) => rows.join("\n");
const table = (...rows: string[]) =>
  lines("Date;Description;Amount", ...rows.map((row) => `2024-01-05;${row}`));
const amounts = async (file, options?) => (await readRows(file, options)).map((row) => row.split(" ")[1]);
const asks = (option) => ({ question: { option } });

describe("charges written as positive amounts never pass for income", () => {
  test.for(
    Object.entries({
      "two purchases": table("Bakery;3.10", "Fuel;40.00"),
      "a deposit and interest among purchases": table(
        "Bakery;3.10",
        "Hotel deposit;90.00",
        "Purchase interest;1.20",
      ),
      "purchases beside unnamed refunds": table(
        ...["Bakery;3.10", "Fuel;40.00", "Books;12.00", "Cinema;9.00", "Shoes;60.00"],
        ...["Shoes;-60.00", "Books;-12.00"],
      ),
      "a short file with a card's number": lines(
        "Date,Card no,Description,Amount",
        "2024-01-05,1111,Bakery,3.10",
        "2024-01-06,1111,Shoes,60.00",
        "2024-01-07,1111,Shoes,-60.00",
      ),
      "no header, and an empty column for credits": "2024-01-05,Bakery,3.10,\n2024-01-06,Fuel,40.00,",
      "a card's QIF": "!Type:CCard\nD1/15/2024\nT3.10\nPBakery\n^\nD1/16/2024\nT-50.00\nPPayment received\n^",
    }),
  )("%s", async ([, file]) => {
    await expect(readRows(file)).rejects.toMatchObject(asks("spending"));
    expect((await amounts(file, { spending: "positive" }))[0]).toBe("-3.10");
    expect((await amounts(file, { spending: "negative" }))[0]).toBe("3.10");
  });

  test("a few positive rows that nothing explains get a warning", async () => {
    const reading = await readStatement(table("Ana;3.10", "Ben;40.00", "Rent;-20.00"));
    expect(rowsOf(reading)[0]).toBe("2024-01-05 3.10 EUR Ana");
    expect(reading.warnings).toEqual([{ line: 2, message: expect.stringContaining("money received") }]);
  });
});

describe("an ordinary account keeps its signs, with no question or warning", () => {
  test.for(
    Object.entries({
      savings: table("Interest;3.10", "Transfer from current account;100.00"),
      "signs on every row": table("Ana;+3.10", "Ben;+40.00"),
      "wages and gifts": table("Ana;3.10", "Ben;4.00", "Cy;5.00", "Salary;900.00", "Rent;-500.00"),
      "paying off a card": table("Ana;3.10", "Card payment - thank you;-200.00", "Bakery;-4.00"),
      "paying a card by autopay": table("Ana;3.10", "Visa autopay payment;-200.00"),
      "a card's QIF": "!Type:CCard\nD1/15/2024\nT3.10\nPShoes\n^\nD1/16/2024\nT-50.00\nPShoes\n^",
    }),
  )("%s", async ([, file]) => {
    const { statements, warnings } = await readStatement(file);
    expect(statements[0].rows[0].amount).toBe("3.10");
    expect(warnings).toEqual([]);
  });
});

describe("the right column is the amount", () => {
  test("a name over a currency belongs to the figure after it", async () => {
    const file = lines(
      "Date,Description,Amount,,Balance,",
      "2024-01-05,Dividend,CHF,2.00,CHF,12.00",
      "2024-01-06,Tax,CHF,-0.50,CHF,11.50",
    );
    expect(await readRows(file)).toEqual(["2024-01-05 2.00 CHF Dividend", "2024-01-06 -0.50 CHF Tax"]);
  });

  test("a full column is not preferred to signed figures with gaps", async () => {
    const file = lines(
      "2024-01-05,Notice,,10.00",
      "2024-01-06,Tax,-0.50,-9.50",
      "2024-01-07,Gift,2.00,31.50",
    );
    await expect(readRows(file)).rejects.toMatchObject(asks("columns"));
  });

  test.for(["Amount (in),Amount (out)", "金额(收入),金额(支出)"])("%s are a pair", async (names) => {
    const file = lines(`Date,Description,${names}`, "2024-01-05,Ana,20.00,", "2024-01-06,Bakery,,3.10");
    expect(await amounts(file)).toEqual(["20.00", "-3.10"]);
  });

  test("an amount whose gaps an unknown column fills is asked about", async () => {
    const file = lines("Date,Text,Amount,Other way", "2024-01-05,Refund,20.00,", "2024-01-06,Bakery,,3.10");
    await expect(readRows(file)).rejects.toMatchObject(asks("columns"));
  });

  test("two unnamed columns are asked about when the second is the busier", async () => {
    const file = lines("2024-01-05,Ana,20.00,", "2024-01-06,Bakery,,3.10", "2024-01-07,Fuel,,40.00");
    await expect(readRows(file)).rejects.toMatchObject(asks("columns"));
    const columns = ["date", "description", "credit", "debit"];
    expect(await amounts(file, { columns })).toEqual(["20.00", "-3.10", "-40.00"]);
  });

  test("a purchase abroad counts in the account's currency", async () => {
    const pair = "Date;Text;Credit;Debit;Currency;Amount in EUR\n2024-01-05;Motel;;-55,00;USD;-50,00";
    expect(await readRows(pair)).toEqual(["2024-01-05 -50.00 EUR Motel"]);
    const russian = lines(
      "Дата;Сумма операции;Валюта операции;Сумма в валюте счета;Валюта счета;Описание;Статус",
      "2024-01-05;-2,00;EUR;-190,00;RUB;Музей;Исполнено",
      "2024-01-06;-70,00;RUB;-70,00;RUB;Метро;В обработке",
    );
    expect(await readRows(russian)).toEqual(["2024-01-05 -190.00 RUB Музей"]);
  });
});

test.for(["CHF.", "ＣＨＦ", "chf", "Fr."])("%s in a currency column is CHF", async (currency) => {
  const file = lines("Date;Text;Amount;Currency", "2024-01-05;A;-1.00;CHF", "2024-01-05;B;-1.00;CHF");
  expect((await readRows(`${file}\n2024-01-06;C;-2.00;${currency}`))[2]).toBe("2024-01-06 -2.00 CHF C");
});

test("currencies that are written out keep their rows apart", async () => {
  const file = lines(
    "Date;Text;Amount;Currency",
    "2024-01-05;A;-1.00;US Dollars",
    "2024-01-06;B;-2.00;Swiss franc",
    "2024-01-07;C;-3.00;Pound Sterling",
    "2024-01-08;D;-4.00;Norske kroner",
  );
  expect(await readRows(file)).toEqual([
    "2024-01-05 -1.00 USD A",
    "2024-01-06 -2.00 CHF B",
    "2024-01-07 -3.00 GBP C",
    "2024-01-08 -4.00 Norske kroner D",
  ]);
});

describe("a column that counts cents", () => {
  test.for(["Amount in cents", "amount_cents", "AmountInCents", "Betrag (Cent)", "Amount (minor units)"])(
    "is recognised as %s",
    async (name) => {
      expect(await amounts(`Date;Text;${name}\n2024-01-05;A;-1250\n2024-01-06;B;-7`)).toEqual([
        "-12.50",
        "-0.07",
      ]);
    },
  );

  test("follows each row's currency, and agrees with a balance in whole units", async () => {
    const reading = await readStatement(
      lines(
        "Date;Text;Amount in cents;Currency;Balance",
        "2024-01-05;A;-1250;USD;87.50",
        "2024-01-06;B;-50;USD;87.00",
        "2024-01-07;C;-1250;JPY;100",
      ),
    );
    expect(rowsOf(reading).map((row) => row.split(" ")[1])).toEqual(["-12.50", "-0.50", "-1250"]);
    expect(reading.warnings).toEqual([]);
  });

  test("may be written with a point and zeros, but not with a fraction", async () => {
    const file = (amount) => `Date;Text;Amount in cents\n2024-01-05;A;${amount}`;
    expect(await amounts(file("-1250.0"))).toEqual(["-12.50"]);
    await expect(readRows(file("-12.50"))).rejects.toThrow('line 2: "-12.50" is not a whole number');
  });

  test("is not one of dollars and cents", async () => {
    const file = "Date;Text;Amount (dollars and cents)\n2024-01-05;A;-12.50\n2024-01-06;B;-7";
    expect(await amounts(file)).toEqual(["-12.50", "-7.00"]);
  });
});

test("a lone day whose year could stand at either end is asked about", async () => {
  const file = "Date;Text;Amount\n24/03/15;Bakery;-3.10";
  await expect(readRows(file)).rejects.toMatchObject(asks("dateOrder"));
  expect(await readRows(file, { dateOrder: "ymd" })).toEqual(["2024-03-15 -3.10 EUR Bakery"]);
});

test("recent rows without a year refuse the file, and are not left out", async () => {
  const file = lines("Date;Text;Amount", "February 3;Bakery;-3.10", "2023 December 28;Fuel;-40.00");
  await expect(readRows(file)).rejects.toThrow('line 2: "February 3" is not a date');
});

test("quotation marks inside a quoted cell are text, doubled or not", async () => {
  const file = lines(
    '"Date","Description","Amount",',
    '"2024-01-05","The "Swan"","-3.10",',
    '"2024-01-06","Says ""a"",""b""","-4.00",',
    '"2024-01-07","12" pizza","-5.00",',
  );
  expect(await readRows(file)).toEqual([
    '2024-01-05 -3.10 EUR The "Swan"',
    '2024-01-06 -4.00 EUR Says "a","b"',
    '2024-01-07 -5.00 EUR 12" pizza',
  ]);
});

test("daily balances that an OFX file lists as transactions are left out, with a warning", async () => {
  const opening = ofxMovement("70.00", "<NAME>Saldo Anterior", "CREDIT");
  const daily = ofxMovement("65.00", "<MEMO>SALDO DO DIA", "CREDIT");
  const reading = await readStatement(ofx(ofxStatement([opening, ofxMovement("-5.00"), daily])));
  expect(rowsOf(reading)).toEqual(["2024-01-31 -5.00 USD Shop"]);
  expect([reading.skipped.length, reading.warnings.length]).toEqual([2, 1]);
  expect(await amounts(ofx(ofxStatement([opening, ofxMovement("-5.00")])))).toEqual(["70.00", "-5.00"]);
});

test("a CAMT entry that names only the ultimate party is described by it", async () => {
  const party =
    "<NtryDtls><TxDtls><RltdPties><UltmtCdtr><Nm>Bakery</Nm></UltmtCdtr></RltdPties></TxDtls></NtryDtls>";
  expect(await readRows(camt(camtEntry("3.10", "DBIT", party)))).toEqual(["2024-01-31 -3.10 EUR Bakery"]);
});
