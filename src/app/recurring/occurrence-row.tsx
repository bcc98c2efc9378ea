import type { ReactNode } from "react";
import type { Occurrence } from "../../book/recurring.ts";
import { useToday } from "../locale/use-today.ts";
import { DateLeaf, distanceText, ScheduleAmount } from "./schedule-text.tsx";
import "./occurrence-row.css";

export function OccurrenceRow({ occurrence, children }: { occurrence: Occurrence; children?: ReactNode }) {
  const { schedule, date } = occurrence;
  const today = useToday();
  const isDue = date <= today;
  const how = isDue ? "To confirm" : schedule.automatic && "Automatic";
  return (
    <li className="row occurrence" data-due={isDue || undefined}>
      <DateLeaf date={date} />
      <span className="row-text">
        <span className="row-title truncate">{schedule.template.description}</span>
        <span className="small muted truncate">
          {[distanceText(date, today), how].filter(Boolean).join(" · ")}
        </span>
      </span>
      <ScheduleAmount schedule={schedule} />
      {children}
    </li>
  );
}
