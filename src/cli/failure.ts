import { getSystemErrorMap } from "node:util";

/** Prints why a command failed and makes the exit code non-zero. BILLFOLD_DEBUG=1 adds the stack. */
export function reportFailure(error: unknown): void {
  process.stderr.write(`billfold: ${describeFailure(error)}\n`);
  if (process.env.BILLFOLD_DEBUG) console.error(error);
  process.exitCode = 1;
}

/** An error's cause for a person: "book.csv: no such file or directory" rather than ENOENT. */
export function describeFailure(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  const { errno, path } = error as NodeJS.ErrnoException;
  const cause = errno === undefined ? undefined : getSystemErrorMap().get(errno)?.[1];
  return cause && path ? `${path}: ${cause}` : error.message;
}
