import { readdirSync, readFileSync, statSync } from "node:fs";
import { Agent } from "node:http";
import { join } from "node:path";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { billfold, billfoldOnTerminal, scratchFolder } from "../support/cli.ts";
import { client, openPoll, send } from "../support/http.ts";
import { serve } from "../support/server.ts";

let server;
beforeAll(async () => {
  server = await serve({ args: ["--trust-proxy"] });
});
afterAll(() => server.stop());

const user = (args, input) => billfold(["user", ...args, "--data", server.data], { input });
const status = async (username, password, options) =>
  (await send(`${server.url}db/${username}`, { auth: { username, password }, ...options })).status;
const from = (address) => ({ headers: { "X-Forwarded-For": address } });

test("the first start prints one login that works, keeps only a slow hash, and never prints it again", async () => {
  const data = scratchFolder();
  onTestFinished(data.remove);
  const first = await serve({ data: data.path });
  const { stdout } = await first.stop();
  const [, username, password] = /User name: (\S+)\n\s*Password: +(\S{20,})\n/.exec(stdout);
  expect(stdout).toContain(`${first.url}db/${username}`);

  const file = join(data.path, "users", `${username}.json`);
  expect(readFileSync(file, "utf8")).not.toContain(password);
  expect(JSON.parse(readFileSync(file, "utf8")).password).toMatchObject({ algorithm: "scrypt", N: 32768 });
  expect(statSync(file).mode & 0o077).toBe(0);

  const second = await serve({ data: data.path });
  const answer = await send(`${second.url}db/${username}`, { auth: { username, password } });
  expect((await second.stop()).stdout).not.toMatch(/password/i);
  expect(answer.status).toBe(200);
});

test("users are added, listed, changed and removed under a running server", async () => {
  await user(["add", "ana", "--password-stdin"], "\ufeffpass:wörd one \r\nignored");
  const ana = {
    url: `${server.url}db/ana`,
    auth: { username: "ana", password: "pass:wörd one ".normalize("NFD") },
  };
  const agent = new Agent({ keepAlive: true });
  onTestFinished(() => agent.destroy());
  expect((await client(ana)("/doc", { method: "PUT", body: {}, agent })).status).toBe(201);
  expect((await user(["list"])).stdout).toBe("ana\nowner\n");

  const poll = await openPoll(ana);
  const [, password] = /Password: (\S+)/.exec((await user(["passwd", "ana"])).stdout);
  expect((await client(ana)("/doc", { agent })).status).toBe(401);
  ana.auth.password = password;
  expect((await client(ana)("/doc")).status).toBe(200);
  await client(ana)("/later", { method: "PUT", body: {} });
  expect((await poll.answer).results).toEqual([]);

  const [kept] = readdirSync(join(server.data, "databases"));
  expect((await user(["remove", "ana"])).stdout).toContain(kept);
  expect(await status("ana", password)).toBe(401);
  expect((await client(await server.addUser("ana"))("")).body.doc_count).toBe(0);
});

test.runIf(process.platform === "linux")(
  "a password typed at the terminal is asked twice and not shown",
  async () => {
    const add = (second) =>
      billfoldOnTerminal(
        ["user", "add", "typist", "--data", server.data],
        [
          [/New password/, "typed secretly"],
          [/Repeat/, second],
        ],
      );
    expect(await add("mistyped")).toMatchObject({ code: 1, stdout: expect.stringContaining("differ") });
    expect(await add("typed secretly")).toMatchObject({
      code: 0,
      stdout: expect.not.stringContaining("secretly"),
    });
    expect(await status("typist", "typed secretly")).toBe(200);
  },
);

test.each([
  [["add", "owner"], /exists already/],
  [["add", "../up"], /cannot be a user name/],
  [["add", "Ana"], /lowercase/],
  [["add", "blank", "--password-stdin"], /password is empty/],
  [["passwd", "nobody"], /no user "nobody"/],
  [["remove", "nobody"], /no user "nobody"/],
])("user %j fails with a cause and no stack", async (args, cause) => {
  const { code, stdout, stderr } = await user(args, "\n");
  expect({ code, stdout }).toEqual({ code: 1, stdout: "" });
  expect(stderr).toMatch(cause);
  expect(stderr).toMatch(/^billfold: .*\n$/);
});

test("guessing is throttled, even all at once, and locks out neither other places nor a connected device", async () => {
  const { url, auth } = await server.addUser("kim");
  const device = { agent: new Agent({ keepAlive: true }), ...from("192.0.2.1") };
  onTestFinished(() => device.agent.destroy());
  expect(await status("kim", auth.password, device)).toBe(200);

  // Only the proxy's own entry counts, so a made-up first entry gains nothing.
  const guess = (_, n) => status("kim", `guess ${n}`, from(`198.51.100.${n}, 192.0.2.1`));
  const guesses = await Promise.all(Array.from({ length: 30 }, guess));
  expect(guesses.toSorted()).toEqual([...Array(5).fill(401), ...Array(25).fill(429)]);

  expect(await status("kim", auth.password, device)).toBe(200);
  expect(await status("kim", auth.password, from("192.0.2.2"))).toBe(200);
  expect((await send(url, from("192.0.2.1"))).status).toBe(401);
});
