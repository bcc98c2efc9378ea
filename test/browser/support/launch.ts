import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

const onPath = (process.env.PATH ?? "")
  .split(delimiter)
  .map((folder) => join(folder, "chromium"))
  .find((file) => existsSync(file));

/** With no executable named, Playwright starts its own. */
export const launchOptions = {
  executablePath: process.env.BILLFOLD_BROWSER || onPath,
  args: ["--disable-gpu", "--disable-quic"],
};
