import { EncryptedPouch } from "../../store/index.ts";
import { connect } from "./database.ts";

/** Keeps two tabs from each making a book, and a starting tab from discarding one that is still arriving. */
const LOCK = "billfold:create";
/** Kept in the database itself: other storage can lose its removal in a crash, and a real book with that. */
const MARK = "_local/unfinished";

async function isUnfinished(): Promise<boolean> {
  try {
    return Boolean(await connect().get(MARK));
  } catch (error) {
    if (error instanceof Object && "status" in error && error.status === 404) return false;
    throw error;
  }
}

async function discardIfUnfinished(): Promise<boolean> {
  if (!(await isUnfinished())) return false;
  await connect().destroy();
  return true;
}

/** Empties a device whose tab was closed or killed during `bringFirstContents`, and says whether it did. */
export async function discardUnfinishedBook(): Promise<boolean> {
  return (await isUnfinished()) && navigator.locks.request(LOCK, discardIfUnfinished);
}

/**
 * Lets `bring` fill the empty database, whole or not at all: a part of a book would pass for the book.
 * It gives `undefined`, and touches nothing, if another tab has made a book meanwhile.
 */
export async function bringFirstContents<Result>(bring: () => Promise<Result>): Promise<Result | undefined> {
  return navigator.locks.request(LOCK, async () => {
    await discardIfUnfinished();
    if ((await EncryptedPouch.inspect(connect())) !== "empty") return undefined;
    const { rev } = await connect().put({ _id: MARK });
    try {
      const result = await bring();
      await connect().remove(MARK, rev);
      return result;
    } catch (error) {
      await connect().destroy();
      throw error;
    }
  });
}
