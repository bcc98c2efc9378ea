import type { Command } from "commander";
import { addReportOptions } from "../book/options.ts";

export function registerCommand(program: Command): void {
  const command = program
    .command("register")
    .description("list transactions, oldest first; for one account, with its running balance")
    .argument("[account]", "only this account and its sub-accounts; part of the name will do")
    .option("--search <words>", "only transactions with these words, amounts or #tags");
  addReportOptions(command).action(async (account, flags) => {
    const { printRegister } = await import("../book/register.ts");
    await printRegister(account, flags);
  });
}
