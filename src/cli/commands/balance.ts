import type { Command } from "commander";
import { addReportOptions } from "../book/options.ts";

export function balanceCommand(program: Command): void {
  const command = program
    .command("balance")
    .description("show the accounts' balances")
    .argument("[account]", "only this account and its sub-accounts; part of the name will do")
    .option("--flat", "list each account without its sub-accounts, as --json does");
  addReportOptions(command).action(async (account, flags) => {
    const { printBalances } = await import("../book/balance.ts");
    await printBalances(account, flags);
  });
}
