import { Page } from "../ui/page.tsx";
import { BackupCard } from "./backup-card.tsx";
import { ExportCard } from "./export-card.tsx";
import { SampleCard } from "./sample-card.tsx";

export function DataScreen() {
  return (
    <Page title="Export and backup" width="narrow">
      <BackupCard />
      <ExportCard />
      <SampleCard />
    </Page>
  );
}
