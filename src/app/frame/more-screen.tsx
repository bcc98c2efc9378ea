import { href } from "../router/router.ts";
import { Card, Row } from "../ui/card.tsx";
import { Page } from "../ui/page.tsx";
import { GROUPS, IN_BAR } from "./destinations.ts";

export function MoreScreen() {
  return (
    <Page title="More" width="narrow">
      {GROUPS.map(({ name, destinations }) => (
        <Card key={name} flush>
          {destinations
            .filter((destination) => !IN_BAR.includes(destination))
            .map(({ path, label, icon }) => (
              <Row key={path} icon={icon} title={label} href={href(path)} />
            ))}
        </Card>
      ))}
    </Page>
  );
}
