// `npm test`: the unit tests, then the browser tests. For a part, run `npx vitest` or `npx playwright test`.
import { findBrowser, thisMachine } from "./browser.mjs";
import { buildIfStale, installDependencies } from "./install.mjs";
import { fail, run, tool } from "./run.mjs";

installDependencies();
try {
  process.env.BILLFOLD_BROWSER = findBrowser(await thisMachine());
} catch (error) {
  fail(error.message);
}
console.log(`Browser: ${process.env.BILLFOLD_BROWSER}`);
buildIfStale();
run(process.execPath, [tool("vitest"), "run", "--maxWorkers=100%"]);
run(process.execPath, [tool("@playwright/test", "playwright"), "test"]);
