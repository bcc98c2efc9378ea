import { useState } from "react";
import { Gate } from "../frame/gate.tsx";
import { useNewPassphrase } from "../passphrase/new-passphrase.tsx";
import { createBook } from "../session/session.ts";
import { Banner } from "../ui/banner.tsx";
import { Button } from "../ui/button.tsx";
import { Form } from "../ui/form.tsx";
import { Switch } from "../ui/toggles.tsx";
import { useAction } from "../ui/use-action.ts";

export function ProtectScreen() {
  const [isProtected, setProtected] = useState(true);
  const { fields, read } = useNewPassphrase();
  const [submit, isPending] = useAction("Could not create the book", async () => {
    const passphrase = isProtected ? read() : null;
    if (passphrase === undefined) return;
    await createBook(passphrase, (session) => session.recoveryKeyUnsaved.save(isProtected));
  });

  return (
    <Gate
      title="Protect your book"
      lead="Your passphrase never leaves this device, so nobody can reset it for you."
      step={isProtected ? "Step 1 of 3" : "Step 1 of 2"}
      back="/"
    >
      <Form onSubmit={submit}>
        <Switch label="Encrypt with a passphrase" isSelected={isProtected} onChange={setProtected} />
        {isProtected ? (
          fields
        ) : (
          <Banner tone="warning" title="Anyone who uses this browser can read your book">
            You can add a passphrase later in Settings. Sync needs one.
          </Banner>
        )}
        <Button type="submit" variant="primary" isPending={isPending}>
          Continue
        </Button>
      </Form>
    </Gate>
  );
}
