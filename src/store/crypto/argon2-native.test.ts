import { expect, test, vi } from "vitest";
import { argon2 } from "./argon2.ts";
import { hashHere } from "./argon2-hash.ts";
import { hashNatively } from "./argon2-native.ts";
import { utf8 } from "./bytes.ts";

const job = {
  password: utf8("Café \0 日本"),
  salt: utf8("sixteen byte salt"),
  memorySize: 256,
  iterations: 3,
  parallelism: 1,
  hashLength: 32,
};

test.each([{}, { parallelism: 4, iterations: 10 }, { memorySize: 65_536 }])(
  "a book locked in Node opens in a browser: both hashes agree for %j",
  async (changes) => {
    expect(await hashNatively({ ...job, ...changes })).toEqual(await hashHere({ ...job, ...changes }));
  },
);

test("without the native module, the hash is still the same", async ({ onTestFinished }) => {
  const expected = await hashNatively(job);
  const loader = vi.spyOn(process, "getBuiltinModule").mockImplementation(() => {
    throw new Error("Cannot find module");
  });
  onTestFinished(() => loader.mockRestore());
  expect(await hashNatively(job)).toBeUndefined();
  expect(await argon2(job)).toEqual(expected);
});
