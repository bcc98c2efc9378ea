import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { Command } from "commander";
import { expect, test } from "vitest";
import { syncEndpoint } from "../../src/server/sync/endpoint.ts";
import { billfold, ensureBuilt, root } from "../support/cli.ts";
import { declaredSurface } from "./declarations.ts";

/** Every recorded line must still be true. BILLFOLD_RECORD_API=1 records new lines, and never removes one. */
function expectKept(name, current) {
  const file = join(import.meta.dirname, "api", `${name}.txt`);
  const read = () => readFileSync(file, "utf8").trim().split(/\r?\n/);
  if (process.env.BILLFOLD_RECORD_API) {
    const lines = new Set([...(existsSync(file) ? read() : []), ...current]);
    writeFileSync(file, `${[...lines].sort().join("\n")}\n`);
  }
  const gone = read().filter((line) => !current.includes(line));
  expect(gone, `Removed or changed since ${file} was recorded`).toEqual([]);
}

test.each(["store", "react", "ledger"])("billfold/%s keeps its exports and their types", async (name) => {
  ensureBuilt();
  const entry = JSON.parse(readFileSync(join(root, "package.json"), "utf8")).exports[`./${name}`];
  const surface = declaredSurface(join(root, entry.types));
  // The hooks mention most of the store's types, which need recording only once.
  const elsewhere = name === "react" ? declaredSurface(join(root, "dist/store/index.d.ts")) : [];
  expectKept(
    name,
    surface.filter((line) => line.startsWith("exports ") || !elsewhere.includes(line)),
  );
  const values = surface.flatMap((line) => /^exports (\w+)$/.exec(line)?.[1] ?? []);
  expect(Object.keys(await import(pathToFileURL(join(root, entry.default)).href)).sort()).toEqual(
    values.sort(),
  );
});

function commandLines(command, parent) {
  const path = `${parent} ${command.name()}`;
  const argument = (it) => (it.required ? "<>" : "[]").split("").join(it.name() + (it.variadic ? "..." : ""));
  const option = ({ flags, argChoices = [], mandatory, envVar, defaultValue }) => [
    `${path} ${flags}${mandatory ? " (required)" : ""}`,
    ...argChoices.map((choice) => `${path} ${flags} takes ${choice}`),
    ...(envVar ? [`${path} ${flags} reads ${envVar}`] : []),
    ...(defaultValue === undefined ? [] : [`${path} ${flags} defaults to ${JSON.stringify(defaultValue)}`]),
  ];
  return [
    [path, ...command.registeredArguments.map(argument)].join(" "),
    ...command.options.flatMap(option),
    ...command.commands.flatMap((child) => commandLines(child, path)),
  ];
}

test("the command line keeps its commands, flags and variables", async () => {
  const program = new Command();
  for (const module of Object.values(import.meta.glob("../../src/cli/commands/*.ts", { eager: true }))) {
    for (const [name, addTo] of Object.entries(module)) if (name.endsWith("Command")) addTo(program);
  }
  const { stdout: help } = await billfold(["--help"]);
  const offered = program.commands.filter((command) => help.includes(`\n  ${command.name()} `));
  const variables = readdirSync(join(root, "src/cli"), { recursive: true })
    .filter((file) => /(?<!\.test)\.ts$/.test(file))
    .flatMap((file) => readFileSync(join(root, "src/cli", file), "utf8").match(/BILLFOLD_[A-Z_]+/g) ?? []);
  expectKept("cli", [...offered.flatMap((command) => commandLines(command, "billfold")), ...variables]);
});

test("the server keeps its routes", () => {
  const { routes } = syncEndpoint({
    users: {},
    data: {},
    limits: {},
    stopping: new AbortController().signal,
  });
  const served = routes.filter(({ method }) => method !== "ALL");
  expectKept(
    "server",
    served.map(({ method, path }) => `${method} /db${path}`),
  );
});
