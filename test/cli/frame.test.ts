import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { billfold, cliPath, launch, root, scratchFolder } from "../support/cli.ts";

test("tells its version, and answers a mistyped command with a suggestion and a failure", async () => {
  const { version } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
  expect(await billfold(["--version"])).toEqual({ code: 0, stdout: `${version}\n`, stderr: "" });
  expect(await billfold(["serv"])).toEqual({
    code: 1,
    stdout: "",
    stderr: expect.stringMatching(/^billfold: unknown command 'serv'\n\(Did you mean serve\?\)/),
  });
});

test("a reader that has left is no failure", async () => {
  const { path, remove } = scratchFolder();
  onTestFinished(remove);
  const file = join(path, "book.journal");
  writeFileSync(file, "2024-01-05 Bakery\n  Expenses:Food  4.50 EUR\n  Assets:Cash\n");
  const { child, finished } = launch(process.execPath, [cliPath(), "convert", file, "--to", "json"]);
  child.stdout.destroy();
  expect(await finished).toMatchObject({ code: 0, stderr: "" });
});
