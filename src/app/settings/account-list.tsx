import { Plus, X } from "lucide-react";
import { accountProblem, cleanAccount } from "../../ledger/accounts.ts";
import { Button, IconButton } from "../ui/button.tsx";
import { TextField } from "../ui/text-field.tsx";

export interface AccountRow {
  key: number;
  name: string;
  /** Added by the person just now, so it takes the focus. */
  isNew?: boolean;
}

export function rowProblem(row: AccountRow, rows: readonly AccountRow[]): string | undefined {
  const name = cleanAccount(row.name);
  const first = rows.find((other) => cleanAccount(other.name) === name);
  return (
    accountProblem(name) ??
    accountProblem(row.name.trim()) ??
    (first === row ? undefined : "This account is already in the list.")
  );
}

interface AccountListProps {
  title: string;
  hint: string;
  /** What one row is called: "expense account". */
  noun: string;
  /** What a new row starts with. */
  prefix: string;
  rows: readonly AccountRow[];
  showsProblems: boolean;
  onChange: (rows: AccountRow[]) => void;
}

export function AccountList({ title, hint, noun, prefix, rows, showsProblems, onChange }: AccountListProps) {
  const add = () =>
    onChange([...rows, { key: Math.max(...rows.map((row) => row.key), 0) + 1, name: prefix, isNew: true }]);
  return (
    <fieldset className="account-list">
      <legend className="field-label">{title}</legend>
      <p className="field-hint">{hint}</p>
      {rows.map((row, index) => (
        <TextField
          key={row.key}
          label={`${noun} ${index + 1}`}
          hideLabel
          autoFocus={row.isNew}
          value={row.name}
          onChange={(name) => onChange(rows.with(index, { ...row, name }))}
          error={showsProblems ? rowProblem(row, rows) : undefined}
          end={
            <IconButton
              icon={X}
              label={`Remove ${row.name || "blank row"}`}
              isDisabled={rows.length === 1}
              onPress={() => onChange(rows.toSpliced(index, 1))}
            />
          }
        />
      ))}
      <Button variant="quiet" icon={Plus} onPress={add}>
        Add {noun}
      </Button>
    </fieldset>
  );
}
