import { useMemo, useState } from "react";
import { retag } from "../../book/index.ts";
import { compareNames } from "../../ledger/text.ts";
import { withTag } from "../fields/tag-text.ts";
import { TagsField, type TagsValue } from "../fields/tags-field.tsx";
import { countOf } from "../locale/numbers.ts";
import { useBook } from "../session/use-book.ts";
import { Button } from "../ui/button.tsx";
import { Dialog } from "../ui/dialog.tsx";
import { Checkbox } from "../ui/toggles.tsx";
import { useAction } from "../ui/use-action.ts";
import { offerUndo } from "./undo.ts";
import type { SelectionDialogProps } from "./use-selection.ts";

export function TagDialog({ chosen, onDone, onClose }: SelectionDialogProps) {
  const book = useBook();
  const [typed, setTyped] = useState<TagsValue>({ tags: [], typedTag: "" });
  const [remove, setRemove] = useState<string[]>([]);
  const present = useMemo(
    () => [...new Set(chosen.flatMap(({ tags = [] }) => tags))].sort(compareNames),
    [chosen],
  );
  const add = withTag(typed.tags, typed.typedTag);
  const what = countOf(chosen.length, "transaction");

  const [submit, isPending] = useAction("Could not change the tags", async () => {
    const ids = chosen.map(({ id }) => id);
    offerUndo(book, `Changed the tags of ${what}`, await retag(book, ids, { add, remove }));
    onDone();
  });

  return (
    <Dialog
      title={`Tag ${what}`}
      onClose={onClose}
      onSubmit={submit}
      footer={
        <Button
          type="submit"
          variant="primary"
          isPending={isPending}
          isDisabled={add.length + remove.length === 0}
        >
          Apply
        </Button>
      }
    >
      <TagsField autoFocus label="Tags to add" {...typed} onChange={setTyped} />
      {present.length > 0 && (
        <fieldset>
          <legend className="field-label">Tags to remove</legend>
          {present.map((tag) => (
            <Checkbox
              key={tag}
              label={`#${tag}`}
              isSelected={remove.includes(tag)}
              onChange={(on) => setRemove(on ? [...remove, tag] : remove.filter((other) => other !== tag))}
            />
          ))}
        </fieldset>
      )}
    </Dialog>
  );
}
