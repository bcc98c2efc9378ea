import { type LucideIcon, Plus } from "lucide-react";
import type { ReactNode } from "react";
import { href } from "../router/router.ts";
import { LinkButton } from "../ui/button.tsx";
import { EmptyState } from "../ui/states.tsx";

/** What a screen of figures shows while the book has no transactions. */
export function EmptyBook(props: { icon: LucideIcon; title: string; children: ReactNode }) {
  const actions = (
    <>
      <LinkButton variant="primary" icon={Plus} href={href("/new")}>
        Add a transaction
      </LinkButton>
      <LinkButton href={href("/import")}>Import a file</LinkButton>
    </>
  );
  return <EmptyState {...props} actions={actions} />;
}
