import { useEffect } from "react";
import { FirstRun } from "./first-run/first-run.tsx";
import { CrashBoundary } from "./frame/crash-boundary.tsx";
import { UpdateOffer } from "./pwa/update-offer.tsx";
import { place } from "./router/router.ts";
import { findScreen, screen } from "./router/screen.ts";
import { SCREENS } from "./routes.ts";
import { CannotOpen, NeedsHttps } from "./session/cannot-open.tsx";
import { phase } from "./session/session.ts";
import { SessionContext } from "./session/use-book.ts";
import { NoticeLayer } from "./ui/notice-layer.tsx";
import { useObservable } from "./ui/observable.ts";
import { Loading } from "./ui/states.tsx";
import { UnlockScreen } from "./unlock/unlock-screen.tsx";

const openBook = screen([], () => import("./frame/open-book.tsx"), "OpenBook");

export function App() {
  return (
    <>
      <CrashBoundary>
        <CurrentPhase />
      </CrashBoundary>
      <NoticeLayer offer={<UpdateOffer />} />
    </>
  );
}

function CurrentPhase() {
  const current = useObservable(phase);

  // The code behind the lock arrives while the passphrase is being typed.
  useEffect(() => {
    if (current.name !== "locked" && current.name !== "open") return;
    void Promise.allSettled([openBook.preload(), findScreen(SCREENS, place.get().path)?.screen.preload()]);
  }, [current]);

  switch (current.name) {
    case "busy":
      return <Loading />;
    case "insecure":
      return <NeedsHttps />;
    case "failed":
      return <CannotOpen error={current.error} />;
    case "new":
      return <FirstRun />;
    case "locked":
      return <UnlockScreen />;
    case "open":
      return (
        <SessionContext value={current.session}>
          <openBook.Component />
        </SessionContext>
      );
  }
}
