import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { tool } from "./run.mjs";

const NAMES = [
  // It has no window to draw, which makes the tests a third quicker.
  "chromium-headless-shell",
  "chromium",
  "chromium-browser",
  "google-chrome",
  "google-chrome-stable",
  "chrome",
  "microsoft-edge",
];
const INSTALL_MS = 10 * 60_000;

const ADVICE = `The browser tests need Chromium or Chrome, and none was found or could be installed. Do one of these:
  sudo apt-get install chromium                  (Debian)
  npx playwright install --with-deps chromium    (any system)
  BILLFOLD_BROWSER=/path/to/chrome npm test      (one that you already have)`;

/** On Linux a file can be there and not start: Ubuntu's snap stub, or a download that lacks libraries. */
function works(file) {
  if (!existsSync(file)) return false;
  return process.platform !== "linux" || spawnSync(file, ["--version"], { stdio: "ignore" }).status === 0;
}

function onPath(env, names) {
  const folders = (env.PATH ?? "").split(delimiter).filter(Boolean);
  const suffix = process.platform === "win32" ? ".exe" : "";
  return names.flatMap((name) => folders.map((folder) => join(folder, name + suffix))).find(works);
}

function attempt([program, ...args], env) {
  console.error(`No browser yet. Trying: ${[program, ...args].join(" ")}`);
  return spawnSync(program, args, { env, stdio: ["ignore", 2, 2], timeout: INSTALL_MS }).status === 0;
}

/** What `findBrowser` needs to know. Call it once the dependencies are installed. */
export async function thisMachine() {
  const { chromium } = await import("@playwright/test");
  return {
    env: process.env,
    isRoot: process.getuid?.() === 0,
    playwright: {
      path: chromium.executablePath(),
      install: [
        process.execPath,
        tool("@playwright/test", "playwright"),
        "install",
        "--no-shell",
        "chromium",
      ],
    },
  };
}

/** The browser named in BILLFOLD_BROWSER, else one on PATH, else Playwright's, else Debian's when root. */
export function findBrowser({ env, isRoot, playwright }) {
  const named = env.BILLFOLD_BROWSER;
  if (named) {
    const file = works(named) ? named : onPath(env, [named]);
    if (!file) throw new Error(`BILLFOLD_BROWSER is ${named}, which is not a browser that starts.`);
    return file;
  }
  const found = onPath(env, NAMES);
  if (found) return found;
  if (works(playwright.path) || (attempt(playwright.install, env) && works(playwright.path)))
    return playwright.path;

  const apt = isRoot && onPath(env, ["apt-get"]);
  if (apt) {
    const unattended = { ...env, DEBIAN_FRONTEND: "noninteractive" };
    attempt([apt, "update"], unattended);
    attempt([apt, "install", "-y", "--no-install-recommends", "chromium"], unattended);
  }
  const installed = apt && onPath(env, NAMES);
  if (!installed) throw new Error(ADVICE);
  return installed;
}
