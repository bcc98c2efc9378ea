import type { LucideIcon } from "lucide-react";
import type { Screen } from "../router/screen.ts";

interface Source {
  icon: LucideIcon;
  title: string;
  detail: string;
  /** A `Gate` at a path under /start, which ends by calling `createBook`. */
  screen: Screen;
}

/** Where an existing book can come from. */
export const SOURCES: readonly Source[] = [];
