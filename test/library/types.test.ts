import { copyFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { scratchProject, typeErrors } from "../support/typecheck.ts";

test("calls and hooks are typed by their table, without casts", () => {
  const project = scratchProject();
  onTestFinished(() => rmSync(project, { recursive: true }));
  copyFileSync(new URL("typed-use.tsx", import.meta.url), join(project, "typed-use.tsx"));
  expect(typeErrors(project, ["typed-use.tsx"])).toBe("");
});
