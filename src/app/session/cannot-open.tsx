import { NewerFormatError } from "../../store/index.ts";
import { Gate } from "../frame/gate.tsx";
import { UpdateButton } from "../pwa/update-offer.tsx";
import { Banner } from "../ui/banner.tsx";
import { Button } from "../ui/button.tsx";
import { messageOf } from "../ui/notices.ts";
import { StartOver } from "../unlock/start-over.tsx";

export function CannotOpen({ error }: { error: unknown }) {
  if (error instanceof NewerFormatError) {
    return (
      <Gate
        title="Update Billfold to open this book"
        lead="A newer version of Billfold wrote it. This version has left it untouched, and nothing is lost."
      >
        <UpdateButton variant="primary" />
      </Gate>
    );
  }
  return (
    <Gate
      title="Billfold could not open its storage"
      lead="Nothing was changed. Check that this browser lets sites store data and that the device has free space, then try again."
    >
      <Banner tone="danger">{messageOf(error)}</Banner>
      <div className="stack tight">
        <Button variant="primary" onPress={() => location.reload()}>
          Try again
        </Button>
        <StartOver label="Erase this device's copy" />
      </div>
    </Gate>
  );
}

export function NeedsHttps() {
  return (
    <Gate
      title="Billfold needs HTTPS"
      lead={`This page came from ${location.host} over plain HTTP, where browsers switch off encryption and offline storage. Nothing has been stored.`}
    >
      <div className="stack tight">
        <h2>On the computer that runs Billfold</h2>
        <p className="muted">
          Open <code>http://localhost{location.port && `:${location.port}`}</code> instead.
        </p>
      </div>
      <div className="stack tight">
        <h2>From a phone or another computer</h2>
        <p className="muted">
          Give the server a certificate with <code>--cert</code> and <code>--key</code>, or put it behind a
          proxy that speaks HTTPS, then open its <code>https://</code> address.
        </p>
      </div>
    </Gate>
  );
}
