import type { Command } from "commander";
import { bookOption, PASSPHRASE_HELP } from "../book/options.ts";

async function changePassphrase({ book: folder }: { book: string }): Promise<void> {
  const { sayRecoveryKey, withBook } = await import("../book/open.ts");
  const { choosePassphrase } = await import("../book/secrets.ts");
  await withBook(folder, async ({ store }) => {
    const { recoveryKey } = await store.changePassphrase(
      await choosePassphrase("BILLFOLD_NEW_PASSPHRASE", "new passphrase"),
    );
    console.error(
      "The passphrase is changed. Once this book has synced, other devices will ask for the new one.",
    );
    sayRecoveryKey(recoveryKey);
  });
}

export function passphraseCommand(program: Command): void {
  program
    .command("passphrase")
    .description("change the book's passphrase, and get a new recovery key")
    .addOption(bookOption().makeOptionMandatory())
    .addHelpText(
      "after",
      `${PASSPHRASE_HELP} The recovery key will do too.\nSo is the new one, from BILLFOLD_NEW_PASSPHRASE.`,
    )
    .action(changePassphrase);
}
