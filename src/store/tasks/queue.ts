/** Runs tasks one at a time, in the order given. A task must not wait for its own queue. */
export class Queue {
  #last: Promise<unknown> = Promise.resolve();

  run<Result>(task: () => Promise<Result> | Result): Promise<Result> {
    const result = this.#last.then(task);
    this.#last = result.then(ignore, ignore);
    return result;
  }

  /** Resolves when everything queued so far has ended. */
  drained(): Promise<void> {
    return this.run(ignore);
  }
}

export function ignore(): void {}
