import type { IncomingMessage, ServerResponse } from "node:http";
import { TLSSocket } from "node:tls";

const EVERYWHERE = {
  "X-Content-Type-Options": "nosniff",
  "Referrer-Policy": "no-referrer",
  "X-Frame-Options": "DENY",
};

const APP = {
  // The page carries the rest of its policy itself, so that static hosts get it too.
  "Content-Security-Policy": "frame-ancestors 'none'",
  "Cross-Origin-Opener-Policy": "same-origin",
  "Cross-Origin-Resource-Policy": "same-origin",
  "Permissions-Policy": "geolocation=(), microphone=(), payment=(), usb=()",
};

const SYNC = {
  "Content-Security-Policy": "default-src 'none'; frame-ancestors 'none'; sandbox",
  "Cache-Control": "no-store",
  Vary: "Origin",
  // Lets heartbeats through nginx as they are sent.
  "X-Accel-Buffering": "no",
};

const CORS = {
  // PouchDB always asks with credentials.
  "Access-Control-Allow-Credentials": "true",
  "Access-Control-Expose-Headers": "ETag, Retry-After",
};

const PREFLIGHT = {
  "Access-Control-Allow-Methods": "GET, HEAD, POST, PUT, DELETE",
  "Access-Control-Allow-Headers": "Accept, Authorization, Content-Type, If-Match",
  "Access-Control-Max-Age": "7200",
};

function setAll(response: ServerResponse, headers: Record<string, string>): void {
  for (const [name, value] of Object.entries(headers)) response.setHeader(name, value);
}

/** Set before routing, so that streamed answers and errors have them too. */
export function setAppHeaders(request: IncomingMessage, response: ServerResponse): void {
  setAll(response, EVERYWHERE);
  setAll(response, APP);
  // HSTS binds every port of a host, so it is sent only where this server is the host's site.
  if (request.socket instanceof TLSSocket && request.socket.localPort === 443) {
    response.setHeader("Strict-Transport-Security", "max-age=31536000");
  }
}

export function setSyncHeaders(request: IncomingMessage, response: ServerResponse, origins: string[]): void {
  setAll(response, EVERYWHERE);
  setAll(response, SYNC);
  const { origin } = request.headers;
  if (!origin || !origins.includes(origin)) return;
  setAll(response, { "Access-Control-Allow-Origin": origin, ...CORS });
  if (request.method === "OPTIONS") setAll(response, PREFLIGHT);
}
