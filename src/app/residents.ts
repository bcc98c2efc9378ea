import type { ComponentType } from "react";
import { ConflictBanner } from "./conflicts/conflict-banner.tsx";
import { BackupReminder } from "./data/backup-reminder.tsx";
import { CatchUp } from "./recurring/catch-up.tsx";
import { BookProblems } from "./session/book-problems.tsx";
import { Shortcuts } from "./shortcuts/shortcuts.tsx";
import { SyncTrouble } from "./sync/sync-trouble.tsx";

/** Parts that run for as long as the book is open, whatever the screen. */
// biome-ignore format: one line for each part
export const RESIDENTS: readonly ComponentType[] = [
  Shortcuts,
  CatchUp,
];

/** Banners above the content of every page. */
// biome-ignore format: one line for each banner
export const PAGE_BANNERS: readonly ComponentType[] = [
  BookProblems,
  BackupReminder,
  ConflictBanner,
  SyncTrouble,
];
