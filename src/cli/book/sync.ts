import type { Book } from "../../book/book.ts";
import {
  EncryptedPouch,
  SyncError,
  type SyncFailure,
  type SyncResult,
  WrongPassphraseError,
} from "../../store/index.ts";
import { canPrompt } from "../prompt.ts";
import { withProgress } from "../show/progress.ts";
import { counted, printLines, say } from "../show/text.ts";
import { type Database, hasDatabase, noBookError, withDatabase } from "./folder.ts";
import { isEmpty, reportTrouble, withBook, withFirstBook, withNewBook, withUnlocked } from "./open.ts";
import { askPassphrase, secretFrom, withCredential } from "./secrets.ts";
import { type Address, askLogin, type Login, loginFor, readAddress, saveLogin } from "./server-login.ts";

export interface SyncFlags {
  book: string;
  user?: string;
}

const failedFor = (error: unknown, ...reasons: SyncFailure[]): error is SyncError =>
  error instanceof SyncError && reasons.includes(error.reason);

async function syncOnce({ store }: Book, login: Login): Promise<SyncResult> {
  await store.connectRemote({ ...login, manual: true, retry: false });
  return withProgress("Syncing", (report) => {
    const stop = store.onSyncStatus(({ progress }) => progress && report(progress));
    return store.syncNow().finally(stop);
  });
}

async function finish(book: Book, login: Login, { sent, received }: SyncResult): Promise<void> {
  await saveLogin(book, login);
  await book.settled();
  reportTrouble(book);
  const { unreadable, incomplete } = book.store.syncStatus;
  if (unreadable > 0)
    say(
      `warning: ${counted(unreadable, "document")} on the server cannot be read. A device with a good copy repairs that.`,
    );
  if (incomplete > 0) say("warning: another device has not finished sending. Sync again once it has.");
  printLines([
    `Synced with ${login.url}: sent ${counted(sent, "record")}, received ${received.toLocaleString("en")}.`,
  ]);
}

/** Fetches the server's book into an empty database, or starts one if the server has none either. */
async function join(db: Database, folder: string, address: Address): Promise<void> {
  const login = await askLogin(address);
  if (!(await EncryptedPouch.testRemote(login)).hasStore) {
    return withNewBook(db, folder, async (book) => finish(book, login, await syncOnce(book, login)));
  }
  await withFirstBook(db, await askPassphrase(), async (book) => {
    const result = await syncOnce(book, login).catch((error) => {
      throw failedFor(error, "different-passphrase", "passphrase-changed")
        ? new WrongPassphraseError("Wrong passphrase for the book on the server.")
        : error;
    });
    await finish(book, login, result);
  });
}

async function syncKnown(book: Book, address: Address | undefined, user: string | undefined): Promise<void> {
  let { login, isSaved } = await loginFor(book, address, user);
  for (let hasAskedPassphrase = false; ; ) {
    try {
      return await finish(book, login, await syncOnce(book, login));
    } catch (error) {
      if (failedFor(error, "unauthorized") && isSaved && canPrompt()) {
        say(error.message);
        login = await askLogin({ url: login.url, username: login.auth?.username });
        isSaved = false;
      } else if (failedFor(error, "passphrase-changed", "different-passphrase") && !hasAskedPassphrase) {
        say(error.message);
        hasAskedPassphrase = true;
        const passphrase = await secretFrom(
          "BILLFOLD_NEW_PASSPHRASE",
          "passphrase that the server's book has",
        );
        await withCredential(passphrase, (credential) => book.store.usePassphrase(credential));
        say("From now on, this book opens with that passphrase.");
      } else {
        const { unsent } = book.store.syncStatus;
        if (unsent > 0) say(`Not sent yet, and safe on this device: ${counted(unsent, "record")}.`);
        throw error;
      }
    }
  }
}

export async function syncBook(url: string | undefined, { book: folder, user }: SyncFlags): Promise<void> {
  const address = url === undefined ? undefined : readAddress(url, user);
  if (!address && !hasDatabase(folder)) throw noBookError(folder);
  await withDatabase(folder, async (db) => {
    if (!(await isEmpty(db)))
      return withUnlocked(db, await askPassphrase(), (book) => syncKnown(book, address, user));
    if (!address) throw noBookError(folder);
    return join(db, folder, address);
  });
}

export function forgetServer(folder: string): Promise<void> {
  return withBook(folder, async (book) => {
    await saveLogin(book, undefined);
    say("The address and login are forgotten. The server keeps its copy.");
  });
}
