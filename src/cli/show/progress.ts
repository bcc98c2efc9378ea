import type { Progress } from "../../store/index.ts";

/** Shows how far some work is on one line of the terminal, and clears that line afterwards. */
export async function withProgress<Result>(
  label: string,
  work: (report: (progress: Progress) => void) => Promise<Result>,
): Promise<Result> {
  if (!process.stderr.isTTY) return work(() => {});
  const show = (text: string) => process.stderr.write(`\r\x1b[K${text}`);
  show(`${label}…`);
  try {
    return await work(
      ({ done, total }) => total > 0 && show(`${label}… ${Math.floor((100 * done) / total)}%`),
    );
  } finally {
    show("");
  }
}
