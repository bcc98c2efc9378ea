// `npm start`. Arguments after `--` go to `billfold serve`.
import { buildIfStale, installDependencies } from "./install.mjs";

installDependencies();
buildIfStale();
process.argv.splice(2, 0, "serve");
await import("../dist/cli/main.js");
