import { once } from "node:events";
import { createServer, request as forward } from "node:http";
import { onTestFinished } from "vitest";

/**
 * Stands before a database. While `fault` is set it sees each request first, as (request, body,
 * response), and passes it on by returning false. `requests` counts what arrived.
 */
export async function faultyProxy(remote) {
  const target = new URL(remote.url);
  const server = createServer(async (request, response) => {
    const body = Buffer.concat(await request.toArray().catch(() => []));
    proxy.requests++;
    if (proxy.fault && proxy.fault(request, body, response) !== false) return;
    const { method, headers } = request;
    const onward = forward(target.origin + request.url, { method, headers, agent: false }, (answer) => {
      answer.pipe(response.writeHead(answer.statusCode, answer.headers));
    });
    onward.on("error", () => response.destroy()).end(body);
    response.on("close", () => onward.destroy());
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => server.close().closeAllConnections());
  const proxy = {
    url: `http://127.0.0.1:${server.address().port}${target.pathname}`,
    requests: 0,
    fault: undefined,
  };
  return proxy;
}

/** A fault that gives every request the same answer: JSON for an object, HTML for text. */
export function answering(status, body, headers = {}) {
  return (_request, _body, response) => {
    const isPage = typeof body === "string";
    response.writeHead(status, { "Content-Type": isPage ? "text/html" : "application/json", ...headers });
    response.end(isPage ? body : JSON.stringify(body));
  };
}

/** Limits a fault to the writes whose body passes a check. */
export function onWrites(fault, applies = (_body) => true) {
  return (request, body, response) =>
    request.url.endsWith("/_bulk_docs") && applies(body) && fault(request, body, response);
}
