import { ArrowLeft } from "lucide-react";
import type { ReactNode } from "react";
import { goBack } from "../router/router.ts";
import { IconButton } from "../ui/button.tsx";
import { Logo } from "./logo.tsx";
import "./gate.css";
import "./frame.css";

interface GateProps {
  title: string;
  lead?: ReactNode;
  /** Shows a back arrow, which leads to this path if the screen was opened directly. */
  back?: string;
  step?: string | undefined;
  children?: ReactNode;
}

/** The layout of every screen that stands before the book: first run, unlock and failures to open. */
export function Gate({ title, lead, back, step, children }: GateProps) {
  return (
    <main className="gate">
      <div className="gate-panel">
        <div className="gate-top">
          {back ? (
            <IconButton icon={ArrowLeft} label="Back" onPress={() => goBack(back)} />
          ) : (
            <div className="brand">
              <Logo size={36} />
              Billfold
            </div>
          )}
          {step && <span className="small muted">{step}</span>}
        </div>
        <header className="stack tight">
          <h1>{title}</h1>
          {lead && <p className="muted">{lead}</p>}
        </header>
        {children}
      </div>
    </main>
  );
}
