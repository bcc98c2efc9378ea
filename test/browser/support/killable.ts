import { execFileSync } from "node:child_process";
import { chromium } from "@playwright/test";
import { launchOptions } from "./launch.ts";

/**
 * Runs in the page. It logs the first record of each write to IndexedDB and, at the planned write, halts
 * the page with an alert, so that the app gets no further while the test kills the browser.
 */
function installFuse() {
  const seen = new WeakSet();
  const fuse = { writes: [], from: undefined, moment: undefined };
  window.fuse = fuse;
  for (const method of ["put", "add", "delete"]) {
    const write = IDBObjectStore.prototype[method];
    IDBObjectStore.prototype[method] = function (value, ...rest) {
      const request = write.call(this, value, ...rest);
      const id = value._doc_id_rev ?? value._id ?? value.id ?? String(value);
      const { transaction } = this;
      if (!fuse.from || seen.has(transaction) || this.name === "meta-store") return request;
      seen.add(transaction);
      if (fuse.writes.length === 0 && !new RegExp(fuse.from).test(id)) return request;
      if (fuse.writes.push(id) !== fuse.moment?.write) return request;
      // The capturing listener comes before PouchDB's own.
      if (fuse.moment.stage === "after") transaction.addEventListener("complete", () => alert(), true);
      else request.addEventListener("success", () => setTimeout(() => alert(), fuse.moment.fraction * 4));
      return request;
    };
  }
}

/** Chromium on a profile on disk, in a process group of its own that is killed whole. */
export class KillableBrowser {
  page;
  #context;
  #closed;
  #wasKilled = false;
  #profile;
  #watch;

  constructor(profile, watch) {
    this.#profile = profile;
    this.#watch = watch;
  }

  async start() {
    this.#context = await chromium.launchPersistentContext(this.#profile, launchOptions);
    this.#watch.follow(this.#context);
    await this.#context.addInitScript(installFuse);
    const devtools = await this.#context.browser().newBrowserCDPSession();
    const { processInfo } = await devtools.send("SystemInfo.getProcessInfo");
    const { id } = processInfo.find(({ type }) => type === "browser");
    // Playwright gives what it starts a group of its own. That may be a script which starts the browser.
    const group = Number(execFileSync("ps", ["-o", "pgid=", "-p", String(id)]));
    this.page = await this.#context.newPage();
    this.#closed = new Promise((resolve) => this.#context.once("close", resolve));
    this.#wasKilled = false;
    this.page.once("dialog", () => {
      this.#wasKilled = true;
      process.kill(-group, "SIGKILL");
    });
  }

  /** The ids that were written since `run` met its first. */
  writes() {
    return this.page.evaluate("fuse.writes");
  }

  /** Runs `work`, counting writes from the first whose id matches `from`, and kills at `moment`. */
  async run(from, moment, work) {
    await this.page.evaluate((plan) => Object.assign(window.fuse, plan), { from, moment, writes: [] });
    try {
      await work();
      const writes = await this.page.evaluate(() => {
        window.fuse.from = undefined;
        return window.fuse.writes.length;
      });
      if (!moment || writes < moment.write) return { wasKilled: false, writes };
    } catch (error) {
      if (!this.#wasKilled) throw error;
    }
    await this.#closed;
    return { wasKilled: true };
  }

  close() {
    return this.#context?.close();
  }
}
