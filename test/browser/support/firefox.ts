import { expect } from "@playwright/test";
import { launch } from "puppeteer-core";
import { findOnPath } from "./launch.ts";

export const firefoxPath = process.env.BILLFOLD_FIREFOX || findOnPath("firefox-esr") || findOnPath("firefox");

/**
 * Starts an ordinary Firefox, driven over WebDriver BiDi. Playwright needs its own patched build, and
 * its BiDi mode sends `emulation.setMediaFeaturesOverride`, which the ESR does not know.
 */
export const launchFirefox = () =>
  launch({
    browser: "firefox",
    executablePath: firefoxPath,
    defaultViewport: { width: 500, height: 900 },
    extraPrefsFirefox: { "ui.prefersReducedMotion": 1, "intl.accept_languages": "en-US" },
    timeout: 120_000,
  });

/** A tab in a profile of its own, worked by mouse and keyboard. Uncaught errors go into `faults`. */
export async function newFirefoxDevice(browser, faults) {
  const page = await (await browser.createBrowserContext()).newPage();
  page.setDefaultTimeout(60_000);
  page.on("pageerror", (error) => faults.push(String(error)));

  const find = (search, name) => page.waitForFunction(search, { polling: 50 }, name);
  const control = (name) =>
    find(
      (name) =>
        [...document.querySelectorAll("a, button, label")].findLast(
          (it) => it.checkVisibility() && (it.ariaLabel || it.textContent).trim().startsWith(name),
        ),
      name,
    ).catch((cause) => {
      throw new Error(`Nothing to press is called "${name}".`, { cause });
    });
  const press = async (name) => (await control(name)).asLocator().click();

  return {
    page,
    press,
    visit: (path) => page.evaluate((path) => location.assign(`#${path}`), path),
    async type(label, text) {
      const input = await find(
        (name) => [...document.querySelectorAll("label")].findLast((it) => it.textContent === name)?.control,
        label,
      );
      await input.evaluate((it) => [it.focus(), it.select()]);
      await page.keyboard.type(text);
    },
    /** What an element says, to be awaited with a matcher. It says nothing while the page reloads. */
    expectText: (selector) =>
      expect.poll(() => page.$eval(selector, (it) => it.textContent).catch(() => ""), { timeout: 60_000 }),
  };
}
