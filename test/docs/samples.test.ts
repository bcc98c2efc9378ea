import { spawnSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { root, scratchProject, typeErrors } from "../support/typecheck.ts";
import { samplesOf, withAssertions } from "./samples.ts";

const project = scratchProject();
afterAll(() => rmSync(project, { recursive: true }));

const pages = readdirSync(root)
  .concat(readdirSync(join(root, "docs")).map((name) => `docs/${name}`))
  .filter((name) => name.endsWith(".md"));
const samples = pages.flatMap((page) =>
  samplesOf(readFileSync(join(root, page), "utf8")).map((sample) => ({ ...sample, page })),
);

function save({ page, line, code }) {
  const file = join(project, `${page.replace(/\W/g, "-")}-${line}.tsx`);
  writeFileSync(file, withAssertions(code));
  return file;
}

/** In a process of its own, which also shows that a sample lets the process end. */
function run(file) {
  return spawnSync(process.execPath, ["--import", "tsx", file], {
    cwd: mkdtempSync(join(project, "run-")),
    env: { ...process.env, TSX_TSCONFIG_PATH: join(project, "tsconfig.json") },
    encoding: "utf8",
    timeout: 100_000,
  });
}

test.each(samples)("the code of $page from line $line runs and gives the values it shows", (sample) => {
  const { status, stderr } = run(save(sample));
  expect(status, stderr).toBe(0);
});

test("the TypeScript in the docs compiles under strict", () => {
  expect(typeErrors(project, samples.filter(({ isTyped }) => isTyped).map(save))).toBe("");
});

test("a sample that shows a wrong value fails", () => {
  const [sample] = samplesOf("```js\nconst n = 1;\n```\ntext\n```js\nconsole.log(n + 1); // => 3\n```\n");
  const { status, stderr } = run(save({ ...sample, page: "wrong" }));
  expect(status).toBe(1);
  expect(stderr).toContain("2 !== 3");
});
