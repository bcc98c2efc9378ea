import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

export const findOnPath = (program) =>
  (process.env.PATH ?? "")
    .split(delimiter)
    .map((folder) => join(folder, program))
    .find((file) => existsSync(file));

/** With no executable named, Playwright starts its own. */
export const launchOptions = {
  executablePath:
    process.env.BILLFOLD_BROWSER || findOnPath("chromium-headless-shell") || findOnPath("chromium"),
  args: ["--disable-gpu", "--disable-quic"],
};
