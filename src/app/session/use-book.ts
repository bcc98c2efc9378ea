import { createContext, use, useSyncExternalStore } from "react";
import type { Book, BookState } from "../../book/index.ts";
import type { OpenSession } from "./open-session.ts";

export const SessionContext = createContext<OpenSession | null>(null);

export function useSession(): OpenSession {
  const session = use(SessionContext);
  if (!session) throw new Error("This part of the app needs an open book.");
  return session;
}

/** The open book, to write to. It never causes a render. */
export function useBook(): Book {
  return useSession().book;
}

/** What the book holds now. The component renders again on every change. */
export function useBookState(): BookState {
  const book = useBook();
  return useSyncExternalStore(book.subscribe, book.snapshot);
}
