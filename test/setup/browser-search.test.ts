import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeEach, describe, expect, test, vi } from "vitest";
import { findBrowser } from "../../scripts/browser.mjs";
import { scratchFolder } from "../support/cli.ts";

// A machine of small shell scripts, so that nothing is really downloaded or installed.
describe.runIf(process.platform === "linux")("npm test looks for a browser", () => {
  let folder;
  let machine;
  const program = (name, script = "") => {
    writeFileSync(join(folder, name), `#!/bin/sh\n${script}\n`, { mode: 0o755 });
    return join(folder, name);
  };
  const installs = (name) => `/bin/cp ${folder}/browser ${folder}/${name}`;
  const aptLog = () => (existsSync(`${folder}/apt.log`) ? readFileSync(`${folder}/apt.log`, "utf8") : "");

  beforeEach(() => {
    const scratch = scratchFolder();
    folder = scratch.path;
    mkdirSync(join(folder, "bin"));
    program("browser");
    program(
      "bin/apt-get",
      `echo "$@" >> ${folder}/apt.log; [ $1 != install ] || ${installs("bin/chromium")}`,
    );
    const playwright = { path: join(folder, "playwrights"), install: [program("download", "exit 1")] };
    machine = { env: { PATH: join(folder, "bin") }, isRoot: true, playwright };
    vi.spyOn(console, "error").mockImplementation(() => {});
    return scratch.remove;
  });

  test("first in the setting, then on PATH, passing over one that does not start", () => {
    program("playwrights");
    program("bin/chromium-browser", "exit 1");
    const chrome = program("bin/google-chrome");
    expect(findBrowser(machine)).toBe(chrome);
    machine.env.BILLFOLD_BROWSER = join(folder, "browser");
    expect(findBrowser(machine)).toBe(join(folder, "browser"));
    machine.env.BILLFOLD_BROWSER = "mistyped";
    expect(() => findBrowser(machine)).toThrow(/BILLFOLD_BROWSER is mistyped/);
  });

  test("then takes Playwright's, downloading it once", () => {
    program("download", installs("playwrights"));
    expect(findBrowser(machine)).toBe(machine.playwright.path);
    program("download", "exit 1");
    expect(findBrowser(machine)).toBe(machine.playwright.path);
    expect(aptLog()).toBe("");
  });

  test("then installs Debian's, as root", () => {
    expect(findBrowser(machine)).toBe(join(folder, "bin/chromium"));
    expect(aptLog()).toMatch(/update\ninstall -y .*chromium\n$/);
  });

  test("and otherwise says what to install", () => {
    expect(() => findBrowser({ ...machine, isRoot: false })).toThrow(/sudo apt-get install chromium/);
    expect(aptLog()).toBe("");
  });
});
