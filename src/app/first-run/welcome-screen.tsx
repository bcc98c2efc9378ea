import { MonitorSmartphone, ShieldCheck, Zap } from "lucide-react";
import { Gate } from "../frame/gate.tsx";
import { href } from "../router/router.ts";
import { LinkButton } from "../ui/button.tsx";
import "../frame/gate.css";

const POINTS = [
  {
    icon: Zap,
    title: "Quick, even offline",
    detail: "Add an expense in seconds, anywhere.",
  },
  {
    icon: ShieldCheck,
    title: "Only you can read it",
    detail: "Encrypted here. No account, no tracking.",
  },
  {
    icon: MonitorSmartphone,
    title: "On all your devices",
    detail: "Sync through a server that can’t read it.",
  },
];

export function WelcomeScreen() {
  return (
    <Gate title="Know where your money goes" lead="A private expense book for your pocket and your desk.">
      <ul className="gate-points">
        {POINTS.map(({ icon: Icon, title, detail }) => (
          <li key={title}>
            <span className="state-icon" data-tone="positive">
              <Icon />
            </span>
            <span className="row-text">
              <strong>{title}</strong>
              <span className="small muted">{detail}</span>
            </span>
          </li>
        ))}
      </ul>
      <div className="stack tight gate-end">
        <LinkButton variant="primary" href={href("/start")}>
          Start a new book
        </LinkButton>
        <LinkButton href={href("/start/existing")}>I already have a book</LinkButton>
      </div>
    </Gate>
  );
}
