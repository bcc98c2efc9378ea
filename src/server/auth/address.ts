import type { IncomingMessage } from "node:http";
import { isIPv4, isIPv6 } from "node:net";

/** Who is asking, for throttling: an IPv4 address, or the /64 that one IPv6 subscriber holds. */
export function clientAddress(request: IncomingMessage, trustProxy: boolean): string {
  // Only the last entry was written by the proxy; the others are the client's own claims.
  const forwarded = trustProxy
    ? String(request.headers["x-forwarded-for"] ?? "")
        .split(",")
        .at(-1)
    : "";
  const address = (forwarded?.trim() || request.socket.remoteAddress || "")
    .replace(/^\[(.*)\](:\d+)?$/, "$1")
    .replace(/^(?:::ffff:)?(\d+\.\d+\.\d+\.\d+)(:\d+)?$/i, "$1")
    .replace(/%.*/, "");
  if (isIPv4(address)) return address;
  if (!isIPv6(address)) return "unknown";
  const [head = [], tail = []] = address.split("::").map((part) => (part ? part.split(":") : []));
  const groups = [...head, ...Array<string>(8 - head.length - tail.length).fill("0"), ...tail];
  return groups
    .slice(0, 4)
    .map((group) => Number.parseInt(group, 16).toString(16))
    .join(":");
}
