export { type AccountKind, accountKind, isWithin } from "./accounts.ts";
export { imbalance } from "./balancing.ts";
export { currencyPlaces } from "./currency.ts";
export type { DateUnit, Period } from "./dates.ts";
export { Ledger } from "./ledger.ts";
export type { Account, Budget, BudgetPeriod, Rate, Schedule } from "./records.ts";
export { sum } from "./sum.ts";
export type { Amount, CalendarDate, DecimalString, Posting, Transaction } from "./transaction.ts";
export { type TransactionProblem, transactionProblem } from "./validation.ts";
