import { describe } from "vitest";
import { billfoldServer, couchServer, expressPouchServer, pouchInstance } from "./servers.ts";
import { syncSuite } from "./suite.ts";

const { COUCHDB_URL } = process.env;

describe("through billfold serve", () => syncSuite(billfoldServer));
describe("through express-pouchdb", () => syncSuite(expressPouchServer));
describe("through a PouchDB instance", () => syncSuite(pouchInstance, { hasLogins: false }));
describe.runIf(COUCHDB_URL)("through the CouchDB at COUCHDB_URL", () =>
  syncSuite(() => couchServer(COUCHDB_URL)),
);
