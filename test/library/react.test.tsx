// @vitest-environment happy-dom
import { act, cleanup, renderHook, waitFor } from "@testing-library/react";
import { StrictMode } from "react";
import { renderToString } from "react-dom/server";
import { afterEach, expect, test, vi } from "vitest";
import {
  createHooks,
  Provider,
  useAllDocs,
  useDoc,
  useFind,
  useStore,
  useSyncStatus,
  useView,
} from "../../src/react/index.ts";
import { EncryptedPouch } from "../../src/store/index.ts";
import { memoryDb } from "../support/stores.ts";
import { makeConflict, storeOn } from "./stores.ts";

afterEach(cleanup);

function mount(hook, provided, initialProps) {
  const renders = [];
  const view = renderHook((props) => renders[renders.push(hook(props)) - 1], {
    initialProps,
    wrapper: ({ children }) => (
      <StrictMode>
        <Provider {...provided}>{children}</Provider>
      </StrictMode>
    ),
  });
  const shows = (expected) =>
    waitFor(() => expect(view.result.current).toMatchObject(expected), { timeout: 60_000 });
  return { ...view, renders, shows };
}

const DONE = { state: "done", loading: false, error: null };

/** Lets every read that is under way end and render. */
const settle = (store) => act(() => store.changes().then(() => {}));

test("useDoc loads, then follows its record through creation, edit and deletion", async () => {
  const store = storeOn();
  const { renders, shows } = mount(() => useDoc("t", "a"), { store });
  expect(renders[0]).toEqual({ doc: null, state: "loading", loading: true, error: null });
  await shows({ doc: null, ...DONE });
  const since = renders.length;
  const doc = await store.put("t", { _id: "a", n: 1 });
  await shows({ doc });
  await store.put("t", { ...doc, n: 2 });
  await shows({ doc: { n: 2 } });
  await store.delete("t", "a");
  await shows({ doc: null });
  expect(renders.slice(since).filter((result) => result.loading)).toEqual([]);
});

test("useDoc never shows one record under another's id, even when the first read ends last", async () => {
  const store = storeOn();
  await store.bulkDocs("t", [{ _id: "a" }, { _id: "slow" }, { _id: "b" }]);
  let release;
  const held = new Promise((resolve) => (release = resolve));
  const get = store.get.bind(store);
  const asked = vi.spyOn(store, "get").mockImplementation(async (table, id) => {
    if (id === "slow") await held;
    return get(table, id);
  });
  const { renders, shows, rerender } = mount((id) => ({ id, ...useDoc("t", id) }), { store }, "a");
  await shows({ doc: { _id: "a" } });
  rerender("slow");
  await waitFor(() => expect(asked).toHaveBeenCalledWith("t", "slow"));
  rerender("b");
  await shows({ doc: { _id: "b" } });
  release();
  await settle(store);
  expect(renders.at(-1)).toMatchObject({ doc: { _id: "b" }, ...DONE });
  rerender(null);
  await shows({ doc: null, ...DONE });
  expect(renders.filter(({ id, doc }) => doc && doc._id !== id)).toEqual([]);
});

test("useDoc shows a conflict as it arrives", async () => {
  const db = memoryDb();
  const store = storeOn(db);
  const { shows } = mount(() => useDoc("t", "a", { conflicts: true }), { store });
  const { conflictRevs } = await makeConflict(db, store, "t", "a");
  await shows({ doc: { _conflicts: conflictRevs } });
});

test("options are compared by value, and a write that changes no result renders nothing", async () => {
  const store = storeOn();
  await store.bulkDocs(
    "t",
    [1, 2, 3].map((n) => ({ _id: `d${n}`, n })),
  );
  const find = vi.spyOn(store, "find");
  const { renders, shows, rerender, result } = mount(
    (least) =>
      useFind("t", { selector: { n: { $gte: least } }, sort: [{ n: "desc" }], index: { fields: ["n"] } }),
    { store },
    2,
  );
  await shows({ docs: [{ n: 3 }, { n: 2 }], ...DONE });
  const { docs, warning } = result.current;
  expect(warning).toBeUndefined();
  rerender(2);
  await store.put("other", { n: 9 });
  await settle(store);
  expect(find).toHaveBeenCalledTimes(1);

  const count = renders.length;
  await store.put("t", { n: 0 });
  await settle(store);
  expect([find.mock.calls.length, renders.length]).toEqual([2, count]);
  rerender(3);
  expect(result.current.loading).toBe(true);
  expect(result.current.docs).toBe(docs);
  await shows({ docs: [{ n: 3 }], ...DONE });
});

test("useAllDocs and useView are live, linked documents included", async () => {
  const store = storeOn();
  const total = store.defineView("t", "total", { map: (doc, emit) => emit(null, doc.n), reduce: "_sum" });
  store.defineView("t", "by", (doc, emit) => emit(null, { _id: doc.by, _table: "people" }));
  const { shows } = mount(
    () => [
      useAllDocs("t", { include_docs: true }),
      useView("t", total),
      useView("t", "by", { include_docs: true }),
    ],
    { store },
  );
  await shows([{ rows: [], total_rows: 0, ...DONE }, { rows: [] }, { rows: [] }]);
  await store.put("t", { n: 5, by: "ann" });
  await shows([{ rows: [{ doc: { n: 5 } }], total_rows: 1 }, { rows: [{ value: 5 }] }, { total_rows: 1 }]);
  await store.put("people", { _id: "ann", age: 40 });
  await shows([{}, {}, { rows: [{ doc: { age: 40 } }] }]);
});

test("an inline view follows the props it closes over, and comes to rest", async () => {
  const store = storeOn();
  await store.put("t", { n: 2 });
  const { renders, shows, rerender } = mount(
    (by) => useView("t", (doc, emit) => emit(doc.n * by)),
    { store },
    2,
  );
  await shows({ rows: [{ key: 4 }], ...DONE });
  rerender(5);
  await shows({ rows: [{ key: 10 }], ...DONE });
  await settle(store);
  const count = renders.length;
  await settle(store);
  expect(renders).toHaveLength(count);
});

test("a failure is a state, and the next good read ends it", async () => {
  const db = memoryDb();
  const store = storeOn(db);
  await store.put("t", { n: 1 });
  const locked = new EncryptedPouch(db, "another key", undefined, { passphraseMode: "raw" });
  const { shows, rerender } = mount(
    (op) => [useFind("t", { selector: { n: { [op]: 1 } } }), useDoc("t", "a", { store: "locked" })],
    { store, stores: { locked } },
    "$nonsense",
  );
  const failed = (name) => ({ state: "error", loading: false, error: expect.objectContaining({ name }) });
  await shows([{ docs: [], ...failed("ValidationError") }, failed("WrongPassphraseError")]);
  rerender("$eq");
  await shows([{ docs: [{ n: 1 }], ...DONE }, {}]);
});

test("named stores come from nested providers, and a swapped store never shows the old one's rows", async () => {
  const [home, work, next] = [storeOn(), storeOn(), storeOn()];
  for (const [_id, store] of Object.entries({ home, work, next })) await store.put("t", { _id });
  const bound = createHooks("work");
  let inner = work;
  const { result, rerender } = renderHook(
    () => ({
      store: useStore(),
      lists: [useAllDocs("t"), useAllDocs("t", { store: "work" }), bound.useAllDocs("t")],
    }),
    {
      reactStrictMode: true,
      wrapper: ({ children }) => (
        <Provider store={home}>
          <Provider stores={{ work: inner }}>{children}</Provider>
        </Provider>
      ),
    },
  );
  const shown = () => result.current.lists.map(({ rows }) => rows[0]?.id);
  await waitFor(() => expect(shown()).toEqual(["home", "work", "work"]));
  expect(result.current.store).toBe(home);
  inner = next;
  rerender();
  expect(shown()).toEqual(["home", undefined, undefined]);
  await waitFor(() => expect(shown()).toEqual(["home", "next", "next"]));
});

test("a hook without its store says what is missing", () => {
  expect(() => renderHook(() => useDoc("t", "a"))).toThrow("needs a <Provider");
  expect(() => mount(() => useDoc("t", "a", { store: "work" }), { store: storeOn() })).toThrow(
    'named "work"',
  );
});

test("useSyncStatus follows a sync", async () => {
  const store = storeOn();
  await store.put("t", {});
  const { shows } = mount(() => useSyncStatus(), { store });
  await shows({ state: "disconnected", loading: false });
  await act(async () => {
    await store.connectRemote({ url: memoryDb(), live: false });
    await store.syncNow();
  });
  await shows({ state: "synced", unsent: 0, loading: false });
});

test("no listener is left after unmounting", async () => {
  const store = storeOn();
  const listening = new Set();
  for (const method of ["subscribe", "onSyncStatus"]) {
    const add = store[method].bind(store);
    store[method] = (listener) => {
      const stop = add(listener);
      listening.add(stop);
      return () => listening.delete(stop) && stop();
    };
  }
  const first = mount(() => [useDoc("t", "a"), useFind("t", { selector: {} }), useSyncStatus()], { store });
  const second = mount(() => useAllDocs("t"), { store });
  await second.shows(DONE);
  expect(listening.size).toBe(2);
  first.unmount();
  await store.put("t", {});
  await second.shows({ total_rows: 1 });
  second.unmount();
  expect(listening.size).toBe(0);
});

test("on a server the hooks render their first state", () => {
  const States = () => `${useDoc("t", "a").state} ${useSyncStatus().state}`;
  expect(
    renderToString(
      <Provider store={storeOn()}>
        <States />
      </Provider>,
    ),
  ).toBe("loading disconnected");
});
