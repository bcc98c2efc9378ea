import { AxeBuilder } from "@axe-core/playwright";
import { expect } from "@playwright/test";

/** Fails on anything serious that axe finds in what is on screen, or if the page scrolls sideways. */
export async function expectAccessible(page) {
  // The legacy mode stays in this page, where the usual one opens another for every check.
  const { violations } = await new AxeBuilder({ page })
    .options({ resultTypes: ["violations"], preload: false })
    .setLegacyMode()
    .analyze();
  const serious = violations
    .filter(({ impact }) => impact === "serious" || impact === "critical")
    .flatMap(({ id, nodes }) => nodes.map((node) => `${id}: ${node.html}\n${node.failureSummary}`));
  expect(serious).toEqual([]);
  expect(await page.evaluate(() => document.documentElement.scrollWidth - innerWidth)).toBeLessThanOrEqual(0);
}
