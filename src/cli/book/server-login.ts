import * as v from "valibot";
import type { Book } from "../../book/book.ts";
import { say } from "../show/text.ts";
import { secretFrom } from "./secrets.ts";

const LOCAL_NAME = "server-login";
const PASSWORD_VARIABLE = "BILLFOLD_SERVER_PASSWORD";

const loginSchema = v.object({
  url: v.string(),
  auth: v.optional(v.object({ username: v.string(), password: v.string() })),
});

export type Login = v.InferOutput<typeof loginSchema>;

export interface Address {
  url: string;
  username: string | undefined;
}

/** Reads a database's address. On a Billfold server, `/db/NAME` also names the user. */
export function readAddress(text: string, user: string | undefined): Address {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (url?.protocol !== "https:" && url?.protocol !== "http:") {
    throw new Error("The address of a database looks like https://example.com/db/name.");
  }
  if (url.password) {
    throw new Error(
      `Leave the password out of the address, where others can see it. It is asked for, or taken from ${PASSWORD_VARIABLE}.`,
    );
  }
  if (url.protocol === "http:" && !/^(?:localhost|127(?:\.\d+){3}|\[::1\])$/.test(url.hostname)) {
    say("warning: plain HTTP shows the server password to the network. The book itself stays encrypted.");
  }
  const path = url.pathname.replace(/\/+$/, "");
  const named = url.username || /\/db\/([^/]+)$/.exec(path)?.[1];
  return { url: url.origin + path, username: user ?? (named && decodeURIComponent(named)) };
}

export async function askLogin({ url, username }: Address): Promise<Login> {
  if (!username) return { url };
  return {
    url,
    auth: { username, password: await secretFrom(PASSWORD_VARIABLE, `server password of ${username}`) },
  };
}

/** The login for an address, or else for the last one used. A saved password goes only to its own address. */
export async function loginFor(
  book: Book,
  address: Address | undefined,
  user: string | undefined,
): Promise<{ login: Login; isSaved: boolean }> {
  const saved = v.safeParse(loginSchema, await book.store.getLocal(LOCAL_NAME));
  const last = saved.success ? saved.output : undefined;
  const url = address?.url ?? last?.url;
  if (!url)
    throw new Error(
      "This book has not synced yet. Give its address: billfold sync https://example.com/db/name",
    );
  const username = user ?? address?.username ?? (url === last?.url ? last.auth?.username : undefined);
  if (url === last?.url && username === last.auth?.username && !process.env[PASSWORD_VARIABLE]) {
    return { login: last, isSaved: true };
  }
  return { login: await askLogin({ url, username }), isSaved: false };
}

/** Seals the login in the book, on this device only. `undefined` forgets it. */
export const saveLogin = (book: Book, login: Login | undefined): Promise<void> =>
  book.store.putLocal(LOCAL_NAME, login);
