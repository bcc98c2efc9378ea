import { countOf } from "../locale/numbers.ts";
import { href } from "../router/router.ts";
import { eraseDevice } from "../session/session.ts";
import { useBookState } from "../session/use-book.ts";
import { EraseDialog } from "./erase-dialog.tsx";

export function DeleteAllDialog({ onClose }: { onClose: () => void }) {
  const { ledger } = useBookState();
  return (
    <EraseDialog title="Delete all data" erase={eraseDevice} onClose={onClose}>
      <p className="muted">
        This removes {countOf(ledger.size, "transaction")} and all receipts, budgets and settings from this
        device. It cannot be undone, so you may want to <a href={href("/data")}>save a backup</a> first.
      </p>
    </EraseDialog>
  );
}
