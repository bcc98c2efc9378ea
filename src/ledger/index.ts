/**
 * `billfold/ledger`: double-entry books in memory. Everything here is pure: no I/O, no clock, no time
 * zone, and no float ever holds money.
 */
export { type AccountKind, accountKind } from "./accounts.ts";
export { type AccountNode, accountTree, balances } from "./balances.ts";
export { type BudgetStatus, budgetStatuses } from "./budgets.ts";
export type { DateUnit, Period } from "./dates.ts";
export { Ledger } from "./ledger.ts";
export { RateTable } from "./rates.ts";
export type { Account, Budget, BudgetPeriod, Rate, Schedule } from "./records.ts";
export { type RegisterRow, register } from "./register.ts";
export { type CashFlow, type CashFlowReport, incomeAndExpenses } from "./reports/income-and-expenses.ts";
export { type NetWorth, type NetWorthReport, netWorth } from "./reports/net-worth.ts";
export type { ReportOptions, SeriesOptions } from "./reports/options.ts";
export { type CategorySpending, type SpendingReport, spendingByCategory } from "./reports/spending.ts";
export { type PayeeSpending, topPayees } from "./reports/top-payees.ts";
export { occurrenceDates, occurrenceOf } from "./schedules.ts";
export { type SearchQuery, type SearchResult, search } from "./search.ts";
export { sum } from "./sum.ts";
export type { Amount, CalendarDate, DecimalString, Posting, Transaction } from "./transaction.ts";
export { type TransactionProblem, transactionProblem } from "./validation.ts";
export type { Valuation, Value } from "./valuation.ts";
