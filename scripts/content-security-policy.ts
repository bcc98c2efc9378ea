import { createHash } from "node:crypto";

/** The two style elements that React Aria adds to a page, allowed by their exact text. */
const REACT_ARIA_STYLES = [
  "@layer {\n  [data-react-aria-pressable] {\n    touch-action: pan-x pan-y pinch-zoom;\n  }\n}",
  "@layer {\n  * {\n    overscroll-behavior: contain;\n  }\n}",
];

const styleHashes = REACT_ARIA_STYLES.map(
  (text) => `'sha256-${createHash("sha256").update(text).digest("base64")}'`,
);

export const contentSecurityPolicy = [
  "default-src 'none'",
  // Argon2 is WebAssembly. This allows compiling it, and not eval.
  "script-src 'self' 'wasm-unsafe-eval'",
  `style-src 'self' ${styleHashes.join(" ")}`,
  "img-src 'self' blob:",
  // The person chooses the sync server, so its name cannot be known here.
  "connect-src 'self' https: http://localhost:* http://127.0.0.1:*",
  "worker-src 'self'",
  "manifest-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
].join("; ");
