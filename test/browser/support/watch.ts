/** The browser logs these for every failed request, which is routine for sync and when offline. */
const FAILED_REQUEST = /^Failed to load resource/;

/**
 * Collects what no test should cause in a browser profile: an uncaught error, an error on the console
 * (where policy violations go too), a missing file, or a request to an origin that the test did not set up.
 */
export class Watch {
  #faults = [];
  #expected = [];
  #origins = new Set();

  /** Accepts console errors and uncaught errors that match. */
  expectError(pattern) {
    this.#expected.push(pattern);
  }

  /** Accepts requests to a server of the test's own. */
  allowOrigin(url) {
    this.#origins.add(new URL(url).origin);
  }

  follow(context) {
    context.on("weberror", (event) => this.#faults.push(`Uncaught ${event.error().stack || event.error()}`));
    context.on("console", (message) => {
      if (message.type() !== "error") return;
      const { url } = message.location();
      const isMissingFile = /404/.test(message.text()) && /\.(js|mjs|css|png|svg|ico|webmanifest)$/.test(url);
      if (!FAILED_REQUEST.test(message.text()) || isMissingFile)
        this.#faults.push(`${message.text()} (${url})`);
    });
    context.on("request", (request) => {
      const { protocol, origin } = new URL(request.url());
      if (protocol.startsWith("http") && !this.#origins.has(origin)) {
        this.#faults.push(`Request to a third party: ${request.url()}`);
      }
    });
  }

  faults() {
    return this.#faults.filter((fault) => !this.#expected.some((pattern) => pattern.test(fault)));
  }
}
