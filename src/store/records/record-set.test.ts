import fc from "fast-check";
import { expect, test } from "vitest";
import { RecordSet } from "./record-set.ts";
import { Version } from "./version.ts";

const counts = fc.tuple(fc.nat(2), fc.nat(2), fc.nat(2)).filter((vector) => vector.some(Boolean));
const writes = fc.uniqueArray(fc.record({ counts, value: fc.option(fc.nat(2)) }), {
  minLength: 1,
  selector: (write) => String(write.counts),
});

const vectorOf = (write) =>
  write.counts.flatMap((count, writer) => (count ? [`w${writer}:${count}`] : [])).join(",");

function merged(list) {
  const records = new RecordSet();
  for (const write of list) {
    records.merge(
      new Version("t", "a", vectorOf(write), write.value === null ? null : { value: write.value }),
    );
  }
  return records.get("t", "a");
}

test("merging gives the versions that no other supersedes, in any order and however often", () => {
  const orders = writes.chain((list) =>
    fc.tuple(fc.constant(list), fc.shuffledSubarray([...list, ...list], { minLength: list.length * 2 })),
  );
  fc.assert(
    fc.property(orders, ([list, shuffled]) => {
      const isBelow = (a, b) => a !== b && a.counts.every((count, writer) => count <= b.counts[writer]);
      const expected = list.filter((write) => !list.some((other) => isBelow(write, other)));
      const heads = merged(shuffled);
      expect(heads.all.map((head) => head.vector).sort()).toEqual(expected.map(vectorOf).sort());
      expect([heads.rev, heads.conflictRevs]).toEqual([merged(list).rev, merged(list).conflictRevs]);
      expect(heads.losers.length).toBe(new Set(expected.map((write) => write.value)).size - 1);
      expect(heads.body === null).toBe(expected.every((write) => write.value === null));
    }),
    { numRuns: 1000 },
  );
});
