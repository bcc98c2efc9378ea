import { useState } from "react";
import { type Backup, readBackup, restoreBackup } from "../../book/backup/index.ts";
import { WrongPassphraseError } from "../../store/index.ts";
import { Gate } from "../frame/gate.tsx";
import { FilePicker } from "../import/file-picker.tsx";
import { SourceCard } from "../import/source-card.tsx";
import { useCredentialField } from "../passphrase/credential-field.tsx";
import { navigate } from "../router/router.ts";
import { connect } from "../session/database.ts";
import { bringFirstContents } from "../session/first-contents.ts";
import { unlock } from "../session/session.ts";
import { tellOtherTabs } from "../session/tabs.ts";
import { Banner } from "../ui/banner.tsx";
import { Button } from "../ui/button.tsx";
import { Form } from "../ui/form.tsx";
import { toast } from "../ui/notices.ts";
import { Progress } from "../ui/progress.tsx";
import { useAction } from "../ui/use-action.ts";
import { withScratch } from "./scratch.ts";

/** First run from a backup file: this device becomes the book that was backed up. */
export function RestoreScreen() {
  const [chosen, setChosen] = useState<{ name: string; backup: Backup }>();
  const { field, swap, read, refuse } = useCredentialField();
  const [choose, isReading] = useAction("Could not read the backup", async (file: File) => {
    setChosen({ name: file.name, backup: await readBackup(file) });
  });
  const [restore, isRestoring] = useAction("Could not restore the backup", async () => {
    const credential = read();
    if (!credential || !chosen) return;
    try {
      const isRestored = await bringFirstContents(async () => {
        await withScratch((scratch) => restoreBackup(connect(), chosen.backup, credential, scratch));
        return true;
      });
      if (!isRestored)
        throw new Error("Another tab has made a book here. Import the backup into it instead.");
    } catch (error) {
      if (!(error instanceof WrongPassphraseError)) throw error;
      return refuse();
    }
    tellOtherTabs({ type: "restart" });
    await unlock(credential);
    navigate("/", { replace: true });
    toast("Backup restored");
  });

  return (
    <Gate
      title="Restore a backup"
      lead="You need the file, and the passphrase that the book had when the backup was made."
      back="/start/existing"
    >
      {chosen ? (
        <Form onSubmit={restore}>
          <SourceCard
            name={chosen.name}
            detail="Encrypted backup"
            cancelLabel="Choose another file"
            onCancel={() => setChosen(undefined)}
          />
          {chosen.backup.missing > 0 && (
            <Banner tone="warning" title="This file is cut short or damaged">
              Some transactions or receipts will be missing. Use another copy if you have one.
            </Banner>
          )}
          {field}
          <Button type="submit" variant="primary" isPending={isRestoring}>
            {chosen.backup.missing > 0 ? "Restore what is left" : "Restore"}
          </Button>
          {swap}
        </Form>
      ) : isReading ? (
        <Progress label="Reading the file…" />
      ) : (
        <FilePicker title="Your backup file" onFile={choose}>
          Its name ends in .backup.
        </FilePicker>
      )}
    </Gate>
  );
}
