import { useMemo, useState } from "react";
import { canRecategorise, recategorise } from "../../book/index.ts";
import { accountProblem, leafName } from "../../ledger/accounts.ts";
import { AccountField } from "../fields/account-field.tsx";
import { countOf } from "../locale/numbers.ts";
import { useBook } from "../session/use-book.ts";
import { Banner } from "../ui/banner.tsx";
import { Button } from "../ui/button.tsx";
import { Dialog } from "../ui/dialog.tsx";
import { useAction } from "../ui/use-action.ts";
import { offerUndo } from "./undo.ts";
import type { SelectionDialogProps } from "./use-selection.ts";

export function RecategoriseDialog({ chosen, onDone, onClose }: SelectionDialogProps) {
  const book = useBook();
  const [account, setAccount] = useState("");
  const [error, setError] = useState<string>();
  const ids = useMemo(() => chosen.filter(canRecategorise).map(({ id }) => id), [chosen]);
  const skipped = chosen.length - ids.length;
  const what = countOf(ids.length, "transaction");

  const [submit, isPending] = useAction("Could not recategorise", async () => {
    const problem = account ? accountProblem(account) : "Choose a category.";
    setError(problem);
    if (problem) return;
    offerUndo(book, `Moved ${what} to ${leafName(account)}`, await recategorise(book, ids, account));
    onDone();
  });

  return (
    <Dialog
      title="Recategorise"
      onClose={onClose}
      onSubmit={submit}
      footer={
        <Button type="submit" variant="primary" isPending={isPending} isDisabled={ids.length === 0}>
          Move {what}
        </Button>
      }
    >
      <AccountField
        autoFocus
        allowNew
        label="New category"
        prefer={["expense", "income"]}
        value={account}
        error={error}
        onChange={setAccount}
      />
      {skipped > 0 && (
        <Banner>
          {countOf(skipped, "split or transfer has", "splits or transfers have")} no single category, and will
          be left alone.
        </Banner>
      )}
    </Dialog>
  );
}
