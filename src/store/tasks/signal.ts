/** Calls someone else's code. Its failure is shown, and never undoes or fails the store's own work. */
export function callOut(call: () => unknown): void {
  const report = (error: unknown) => console.error("A listener of the store failed:", error);
  try {
    const result = call();
    if (result instanceof Promise) result.catch(report);
  } catch (error) {
    report(error);
  }
}

/** One kind of event and its listeners. */
export class Signal<Value = void> {
  readonly #listeners = new Set<{ call: (value: Value) => unknown }>();

  on(call: (value: Value) => unknown): () => void {
    const listener = { call };
    this.#listeners.add(listener);
    return () => void this.#listeners.delete(listener);
  }

  get isHeard(): boolean {
    return this.#listeners.size > 0;
  }

  emit(value: Value): void {
    for (const listener of [...this.#listeners]) {
      if (this.#listeners.has(listener)) callOut(() => listener.call(value));
    }
  }
}
