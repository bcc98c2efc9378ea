import type { ComponentType } from "react";
import { BookProblems } from "./session/book-problems.tsx";

/** Parts that run for as long as the book is open, whatever the screen. */
// biome-ignore format: one line for each part
export const RESIDENTS: readonly ComponentType[] = [
];

/** Banners above the content of every page. */
// biome-ignore format: one line for each banner
export const PAGE_BANNERS: readonly ComponentType[] = [
  BookProblems,
];
