import { randomBytes } from "node:crypto";
import { expect, test } from "vitest";
import { decrypt } from "../support/decryptor.ts";
import { memoryDb, openStore, rawDocs } from "../support/stores.ts";

test.each(["derive", "raw"])(
  "a decryptor written from the specification reads a store in %s mode",
  async (passphraseMode) => {
    const server = memoryDb();
    const [a, b] = [0, 1].map(() => openStore(memoryDb(), "first", { passphraseMode }).store);
    const text = randomBytes(500_000).toString("base64");
    const receipt = randomBytes(400_000);
    await a.bulkDocs("t", [{ _id: "large", text }, { _id: "deleted" }, { _id: "both", by: "a" }]);
    await a.delete("t", "deleted");
    await b.put("t", { _id: "both", by: "b" });
    await b.putAttachment("files", "paid", "receipt", undefined, receipt, "image/png");
    for (const store of [a, b]) await store.connectRemote({ url: server, manual: true });
    for (const store of [a, b, a]) await store.syncNow();
    const { winner, losers } = await a.getConflictInfo("t", "both");
    const expectReadable = async (secret) => {
      const { t, files } = await decrypt(await rawDocs(server), secret);
      expect(t).toEqual({
        large: [{ text }],
        deleted: [null],
        both: [{ by: winner.by }, { by: losers[0].by }],
      });
      expect(files.paid[0]._attachments.receipt.equals(receipt)).toBe(true);
    };
    await expectReadable({ passphrase: "first" });

    const { recoveryKey } = await a.changePassphrase("contrasen\u0303a");
    await a.compact();
    await a.syncNow();
    await expectReadable({ passphrase: "contraseña" });
    await expectReadable({ recoveryKey });
  },
);
