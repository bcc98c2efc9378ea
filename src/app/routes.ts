import { type Screen, screen } from "./router/screen.ts";

/** Addresses end up in bookmarks and home-screen shortcuts, so a released one is never taken away. */
// biome-ignore format: one line for each screen
export const SCREENS: readonly Screen[] = [
  screen(["/", "/new", "/edit/:id", "/conflict/:id"], () => import("./transactions/transactions-screen.tsx"), "TransactionsScreen"),
  screen(["/conflicts", "/conflicts/:table/:id"], () => import("./conflicts/conflicts-screen.tsx"), "ConflictsScreen"),
  screen(["/import", "/import/elm"], () => import("./import/import-screen.tsx"), "ImportScreen"),
  screen(["/rules", "/rules/:id"], () => import("./rules/rules-screen.tsx"), "RulesScreen"),
  screen(["/data"], () => import("./data/data-screen.tsx"), "DataScreen"),
  screen(["/more"], () => import("./frame/more-screen.tsx"), "MoreScreen"),
  screen(["/overview"], () => import("./overview/overview-screen.tsx"), "OverviewScreen"),
  screen(["/reports", "/reports/:report"], () => import("./reports/reports-screen.tsx"), "ReportsScreen"),
  screen(["/budgets", "/budgets/new", "/budgets/edit/:id"], () => import("./budgets/budgets-screen.tsx"), "BudgetsScreen"),
  screen(["/recurring", "/recurring/new", "/recurring/edit/:id"], () => import("./recurring/recurring-screen.tsx"), "RecurringScreen"),
  screen(["/accounts", "/accounts/new"], () => import("./accounts/accounts-screen.tsx"), "AccountsScreen"),
  screen(["/accounts/view/:name", "/accounts/view/:name/:dialog"], () => import("./accounts/account-screen.tsx"), "AccountScreen"),
  screen(["/accounts/reconcile/:name"], () => import("./reconcile/reconcile-screen.tsx"), "ReconcileScreen"),
  screen(["/rates", "/rates/new", "/rates/edit/:id"], () => import("./rates/rates-screen.tsx"), "RatesScreen"),
  screen(["/settings", "/settings/:dialog"], () => import("./settings/settings-screen.tsx"), "SettingsScreen"),
  screen(["/sync", "/sync/:dialog"], () => import("./sync/sync-screen.tsx"), "SyncScreen"),
];
