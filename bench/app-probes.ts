/**
 * Runs in the page before the app does. It notes long tasks, when the password hash ends, and when
 * a list with rows is next painted. The app has no hooks for this.
 */
export function installProbes() {
  const probes = { longest: 0, hashEnded: 0, listShown: 0 };
  globalThis.probes = probes;
  new PerformanceObserver((list) => {
    for (const { duration } of list.getEntries()) probes.longest = Math.max(probes.longest, duration);
  }).observe({ type: "longtask" });

  globalThis.Worker = class extends Worker {
    constructor(url, options) {
      super(url, options);
      if (!String(url).includes("argon2")) return;
      this.addEventListener("message", () => {
        probes.hashEnded = performance.now();
      });
    }
  };

  /** Resolves with the time of the first frame in which `isShown` holds. */
  globalThis.painted = (isShown) =>
    new Promise((resolve) => {
      const look = () =>
        isShown() ? setTimeout(() => resolve(performance.now())) : requestAnimationFrame(look);
      requestAnimationFrame(look);
    });
  addEventListener(
    "submit",
    async () => {
      probes.listShown = await globalThis.painted(() =>
        document.querySelector(".transactions .transaction-title"),
      );
    },
    true,
  );
}

/** The longest main-thread task while `steps` ran. A browser reports only those of 50 ms or more. */
export async function longestTask(page, steps): Promise<number> {
  await page.evaluate(() => Object.assign(globalThis.probes, { longest: 0 }));
  await steps();
  return page.evaluate(async () => {
    await globalThis.painted(() => true);
    await globalThis.painted(() => true);
    return globalThis.probes.longest;
  });
}

/** The time from the next `event` to the frame in which `selector` shows text that matches. */
export async function timeToShow(page, { event, selector, text }, act): Promise<number> {
  await page.evaluate(
    ([event, selector, text]) => {
      const isShown = () => new RegExp(text).test(document.querySelector(selector)?.textContent ?? "");
      globalThis.shownIn = new Promise((resolve, reject) => {
        setTimeout(() => reject(new Error(`${selector} did not show ${text} after ${event}.`)), 60_000);
        const start = async ({ timeStamp }) => resolve((await globalThis.painted(isShown)) - timeStamp);
        addEventListener(event, start, { capture: true, once: true });
      });
    },
    [event, selector, text],
  );
  await act();
  return page.evaluate(() => globalThis.shownIn);
}
