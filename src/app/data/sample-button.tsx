import { Sparkles } from "lucide-react";
import { addSampleData } from "../../book/sample/index.ts";
import { today } from "../locale/dates.ts";
import { useBook } from "../session/use-book.ts";
import { offerUndo } from "../transactions/undo.ts";
import { Button, type ButtonProps } from "../ui/button.tsx";
import { useAction } from "../ui/use-action.ts";

export function AddSampleButton({ variant }: Pick<ButtonProps, "variant">) {
  const book = useBook();
  const [add, isAdding] = useAction("Could not add the sample data", async () => {
    offerUndo(book, "Sample data added", await addSampleData(book, today()));
  });
  return (
    <Button variant={variant} icon={Sparkles} isPending={isAdding} onPress={() => add()}>
      Add sample data
    </Button>
  );
}
