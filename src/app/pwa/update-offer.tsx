import { useState } from "react";
import { Banner } from "../ui/banner.tsx";
import { Button, type ButtonProps } from "../ui/button.tsx";
import { toast } from "../ui/notices.ts";
import { useObservable } from "../ui/observable.ts";
import { useAction } from "../ui/use-action.ts";
import { applyUpdate, checkForUpdate, waitingUpdate } from "./updates.ts";

export function UpdateOffer() {
  const update = useObservable(waitingUpdate);
  const [declined, setDeclined] = useState<ServiceWorker>();
  if (!update || update === declined) return null;
  return (
    <Banner
      title="A new version of Billfold is ready"
      actions={
        <>
          <UpdateButton variant="primary" />
          <Button onPress={() => setDeclined(update)}>Later</Button>
        </>
      }
    >
      Updating reloads the app. A transaction you are typing is kept.
    </Banner>
  );
}

/** Takes a waiting update, or looks for one. */
export function UpdateButton({ variant }: Pick<ButtonProps, "variant">) {
  const update = useObservable(waitingUpdate);
  const [run, isPending] = useAction("Could not update", async () => {
    if (update) await applyUpdate();
    else if (!(await checkForUpdate())) toast("This is the latest version here");
  });
  return (
    <Button variant={variant} onPress={() => run()} isPending={isPending}>
      {update ? "Update now" : "Check for updates"}
    </Button>
  );
}
