import { once } from "node:events";
import { readFileSync, unwatchFile, watchFile } from "node:fs";
import { createServer, type RequestListener, type Server } from "node:http";
import { createServer as createSecureServer } from "node:https";
import type { AddressInfo, Socket } from "node:net";
import { createSecureContext } from "node:tls";

export interface ListenOptions {
  host: string;
  port: number;
  /** Paths of PEM files. */
  tls?: { cert: string; key: string };
}

export interface Listener {
  /** Ends in a slash. */
  url: string;
  /** Lets running requests finish, for a few seconds at most. */
  close(): Promise<void>;
}

// Longer than the minute for which proxies commonly keep a connection, so that they close it first.
const KEEP_ALIVE_MS = 75_000;
const GRACE_MS = 5000;

function readCertificate(paths: { cert: string; key: string }) {
  const pems = { cert: readFileSync(paths.cert), key: readFileSync(paths.key) };
  try {
    if (pems.cert.length === 0 || pems.key.length === 0) throw new Error("a file is empty");
    createSecureContext(pems);
  } catch (error) {
    const cause = (error as Error).message.replace(/^.*:/, "");
    throw new Error(`${paths.cert} and ${paths.key} are not a PEM certificate and its key (${cause}).`);
  }
  return pems;
}

function secureServer(paths: { cert: string; key: string }, handle: RequestListener): Server {
  const server = createSecureServer(readCertificate(paths), handle);
  const renew = () => {
    try {
      server.setSecureContext(readCertificate(paths));
    } catch {
      // Half of a renewal has been written; the old pair serves until the other half is.
    }
  };
  for (const path of [paths.cert, paths.key]) {
    watchFile(path, { persistent: false, interval: 1000 }, renew);
    server.once("close", () => unwatchFile(path, renew));
  }
  return server;
}

function explain(error: NodeJS.ErrnoException, { host, port }: ListenOptions): Error {
  switch (error.code) {
    case "EADDRINUSE":
      return new Error(`Port ${port} is in use. Stop what is using it, or choose another --port.`);
    case "EACCES":
      return new Error(`This account may not listen on port ${port}. Choose a --port above 1023.`);
    case "EADDRNOTAVAIL":
    case "ENOTFOUND":
    case "EAI_AGAIN":
      return new Error(`${host} is not an address of this machine. Check --host.`);
    default:
      return error;
  }
}

export async function listen(options: ListenOptions, handle: RequestListener): Promise<Listener> {
  const server = options.tls ? secureServer(options.tls, handle) : createServer(handle);
  server.keepAliveTimeout = KEEP_ALIVE_MS;
  const sockets = new Set<Socket>();
  server.on("connection", (socket) => {
    sockets.add(socket);
    socket.once("close", () => sockets.delete(socket));
  });
  await once(server.listen(options.port, options.host), "listening").catch((error) => {
    throw explain(error, options);
  });

  const host = ["0.0.0.0", "::"].includes(options.host) ? "localhost" : options.host;
  const { port } = server.address() as AddressInfo;
  return {
    url: `${options.tls ? "https" : "http"}://${host.includes(":") ? `[${host}]` : host}:${port}/`,
    async close() {
      const deadline = performance.now() + GRACE_MS;
      const sweep = setInterval(() => {
        server.closeIdleConnections();
        // Browsers open spare connections that never carry a request, and Node does not count those as idle.
        for (const socket of sockets)
          if (socket.bytesRead === 0 || performance.now() > deadline) socket.destroy();
      }, 25);
      await new Promise((closed) => server.close(closed));
      clearInterval(sweep);
    },
  };
}
