import { ArchiveRestore, type LucideIcon, Server } from "lucide-react";
import { type Screen, screen } from "../router/screen.ts";

interface Source {
  icon: LucideIcon;
  title: string;
  detail: string;
  /** A `Gate` at a path under /start, which ends by calling `createBook`. */
  screen: Screen;
}

/** Where an existing book can come from. */
export const SOURCES: readonly Source[] = [
  {
    icon: Server,
    title: "From my sync server",
    detail: "Stay in step with your other devices",
    screen: screen(["/start/join"], () => import("../sync/join-screen.tsx"), "JoinScreen"),
  },
  {
    icon: ArchiveRestore,
    title: "From a backup file",
    detail: "Restore an encrypted backup",
    screen: screen(["/start/restore"], () => import("../data/restore-screen.tsx"), "RestoreScreen"),
  },
];
