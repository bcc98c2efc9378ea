import { randomUUID } from "node:crypto";
import { once } from "node:events";
import express from "express";
import expressPouchDB from "express-pouchdb";
import PouchDB from "pouchdb";
import { expect, onTestFinished } from "vitest";
import { basic, send } from "../support/http.ts";
import { serve } from "../support/server.ts";
import { memoryDb } from "../support/stores.ts";

// A server gives `newDatabase()`, which is empty and lasts for one test. It has `remote`, the options
// for `connectRemote`, and `raw`, a plain PouchDB through which a test sees what the server holds.

const uniqueName = () => `billfold-test-${randomUUID()}`;
const overHttp = (remote) => ({
  remote,
  raw: new PouchDB(remote.url, { auth: remote.auth, skip_setup: true }),
});

export async function billfoldServer() {
  const server = await serve();
  return { newDatabase: async () => overHttp(await server.addUser(uniqueName())), stop: () => server.stop() };
}

/** Any server that lets an admin create and delete databases as CouchDB does. It touches no others. */
export function couchServer(adminUrl) {
  const { origin, pathname, username, password } = new URL(adminUrl);
  const auth = username
    ? { username: decodeURIComponent(username), password: decodeURIComponent(password) }
    : undefined;
  return {
    async newDatabase() {
      const url = `${origin}${pathname.replace(/\/$/, "")}/${uniqueName()}`;
      const created = await send(url, { auth, method: "PUT" });
      expect([201, 202], `Creating a database: ${created.bytes}`).toContain(created.status);
      onTestFinished(() => send(url, { auth, method: "DELETE" }));
      return overHttp({ url, auth });
    },
    stop() {},
  };
}

/** express-pouchdb behind one admin login, driven by the same code as a real CouchDB. */
export async function expressPouchServer() {
  const admin = { username: "admin", password: "p@ss/wörd:#1" };
  const app = express()
    .use((request, response, next) => {
      if (request.headers.authorization === basic(admin)) return next();
      response.status(401).json({ error: "unauthorized", reason: "Name or password is incorrect." });
    })
    .use(
      expressPouchDB(PouchDB.defaults({ adapter: "memory", prefix: uniqueName() }), {
        mode: "minimumForPouchDB",
      }),
    );
  const server = app.listen(0, "127.0.0.1");
  await once(server, "listening");
  const login = `${admin.username}:${encodeURIComponent(admin.password)}`;
  return {
    ...couchServer(`http://${login}@127.0.0.1:${server.address().port}/`),
    stop() {
      server.close();
      server.closeAllConnections();
    },
  };
}

export function pouchInstance() {
  return {
    newDatabase() {
      const raw = memoryDb();
      return { remote: { url: raw }, raw };
    },
    stop() {},
  };
}
