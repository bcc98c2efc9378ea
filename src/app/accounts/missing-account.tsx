import { Landmark } from "lucide-react";
import { href } from "../router/router.ts";
import { LinkButton } from "../ui/button.tsx";
import { EmptyState } from "../ui/states.tsx";

export function MissingAccount() {
  return (
    <EmptyState
      icon={Landmark}
      tone="neutral"
      title="No account has this name"
      actions={<LinkButton href={href("/accounts")}>All accounts</LinkButton>}
    >
      It may have been renamed or merged. Its transactions are safe under the new name.
    </EmptyState>
  );
}
