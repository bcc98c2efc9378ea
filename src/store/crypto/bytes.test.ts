import { expect, test } from "vitest";
import { utf8 } from "./bytes.ts";

test.for(["plain ", "Crème and more plain text ", "日本語", "😀", "a😀"])(
  "long text of %s is encoded whole",
  (piece) => {
    for (let count = 5000; count < 5008; count++) {
      const text = piece.repeat(count);
      expect(Buffer.from(text).equals(utf8(text))).toBe(true);
    }
  },
);
