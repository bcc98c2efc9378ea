import { kindOf } from "../format/ids.ts";
import { DEVICE_KEY } from "../keys/vault.ts";
import { Connection } from "./connection.ts";
import { holdsLegacyData } from "./legacy.ts";
import type { PouchDatabase } from "./pouch.ts";
import { Shelf } from "./shelf.ts";

/** `passphrase`: a locked store. `device-key`: a store without a passphrase. `legacy`: an older program's. */
export type DatabaseKind = "empty" | "passphrase" | "device-key" | "legacy";

export async function inspect(db: PouchDatabase): Promise<DatabaseKind> {
  const shelf = new Shelf(new Connection(db));
  await shelf.load();
  const kinds = new Set(shelf.ids().map(kindOf));
  if (kinds.has("key")) return "passphrase";
  if (await shelf.local.get(DEVICE_KEY)) return "device-key";
  if (kinds.has("batch") || kinds.has("future")) return "passphrase";
  return (await holdsLegacyData(shelf)) ? "legacy" : "empty";
}
