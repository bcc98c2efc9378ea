import { countOf } from "../locale/numbers.ts";
import { href, useRoute } from "../router/router.ts";
import { useBookState } from "../session/use-book.ts";
import { Banner } from "../ui/banner.tsx";

export function ConflictBanner() {
  const { conflicts } = useBookState();
  const { path } = useRoute();
  if (conflicts.length === 0 || path.startsWith("/conflicts")) return null;
  return (
    <Banner tone="warning">
      {countOf(conflicts.length, "conflict needs", "conflicts need")} your choice.{" "}
      <a href={href("/conflicts")}>Review conflicts</a>
    </Banner>
  );
}
