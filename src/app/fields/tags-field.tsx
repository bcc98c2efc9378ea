import { fold } from "../../ledger/text.ts";
import { useBookState } from "../session/use-book.ts";
import { ComboBox } from "../ui/combo-box.tsx";
import { Chip } from "./chip.tsx";
import { withTag } from "./tag-text.ts";

const MOST_SHOWN = 30;

export interface TagsValue {
  tags: string[];
  /** Not yet confirmed. Add it with `withTag` when saving. */
  typedTag: string;
}

interface TagsFieldProps extends TagsValue {
  label: string;
  onChange: (value: TagsValue) => void;
  autoFocus?: boolean;
}

/** Any number of tags. Enter or a comma ends each. */
export function TagsField({ label, tags, typedTag, onChange, autoFocus }: TagsFieldProps) {
  const { ledger } = useBookState();
  const wanted = fold(withTag([], typedTag)[0] ?? "");
  const known = ledger.tags().filter((tag) => !tags.includes(tag) && fold(tag).includes(wanted));
  const add = (text: string) => onChange({ tags: withTag(tags, text), typedTag: "" });

  return (
    <div
      className="stack tight"
      onKeyDownCapture={(event) => {
        const { key, target, nativeEvent } = event;
        if (key !== "Enter" || !typedTag || nativeEvent.isComposing) return;
        if (!(target instanceof HTMLInputElement) || target.hasAttribute("aria-activedescendant")) return;
        event.preventDefault();
        add(typedTag);
      }}
    >
      <ComboBox
        label={label}
        placeholder="Add a tag"
        autoFocus={autoFocus}
        value={typedTag}
        suggestions={known.slice(0, MOST_SHOWN).map((value) => ({ value }))}
        onChange={(text) => (text.endsWith(",") ? add(text) : onChange({ tags, typedTag: text }))}
        onPick={(tag) => onChange({ tags: [...new Set([...tags, tag])], typedTag: "" })}
      />
      {tags.length > 0 && (
        <div className="cluster">
          {[...new Set(tags)].map((tag) => (
            <Chip
              key={tag}
              removes
              text={`#${tag}`}
              onPress={() => onChange({ tags: tags.filter((other) => other !== tag), typedTag })}
            />
          ))}
        </div>
      )}
    </div>
  );
}
