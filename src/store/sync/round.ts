import { NewerFormatError } from "../errors.ts";
import { kindOf } from "../format/ids.ts";
import { ignore } from "../tasks/queue.ts";
import type { ReadFailure } from "../types.ts";
import { SyncError } from "./errors.ts";
import type { Link } from "./link.ts";
import { pullBatches, pullChunks } from "./pull-data.ts";
import { pullKeys } from "./pull-keys.ts";
import { push } from "./push.ts";
import { repair } from "./repair.ts";
import { Survey, type Tally } from "./survey.ts";
import { complain, tidy } from "./tidy.ts";

const MOST_SURVEYS = 6;

/** What a round found on the server that it could not use. */
export interface Findings {
  failures: ReadFailure[];
  incomplete: number;
}

/** Whether the server holds a store, of which this device can read nothing at all. */
function isOpaque({ link, failures, listed, obsolete }: Survey): boolean {
  const isKnown = (id: string) => link.replica.shelf.has(id) || link.waiting.has(id) || obsolete.has(id);
  return failures.length > 0 && ![...listed.keys()].some((id) => kindOf(id) !== "note" && isKnown(id));
}

async function pull(survey: Survey): Promise<void> {
  await pullKeys(survey);
  await pullBatches(survey);
  await pullChunks(survey);
}

/**
 * Makes the device's set of documents and the server's equal. It starts from the server's listing
 * every time, so an emptied or restored server needs no special case, and any step may be cut off.
 */
export async function runRound(
  link: Link,
  tally: Tally,
  thorough: boolean,
  onFindings: (findings: Findings) => void,
): Promise<void> {
  if (thorough) link.chunks = undefined;
  await link.local(ignore);
  for (let surveys = 1; surveys <= MOST_SURVEYS; surveys++) {
    const survey = await Survey.take(link, tally);
    await pull(survey);
    if (survey.isOutdated) link.chunks = undefined;
    // Others' merges are still to be seen; without them, their deletions would look like losses.
    if (survey.isOutdated && surveys <= MOST_SURVEYS / 2) continue;

    onFindings({ failures: survey.failures, incomplete: survey.incomplete });
    const isNewer = survey.failures.some(({ error }) => error instanceof NewerFormatError);
    if (isNewer || isOpaque(survey)) {
      await complain(survey);
      throw new SyncError(isNewer ? "newer-format" : "damaged");
    }
    await repair(survey, thorough && !tally.hasRepaired);
    if (!(await push(survey))) continue;
    await tidy(survey);
    await complain(survey);
    await link.local(() =>
      link.replica.sent.update((sent) => Object.assign(sent, { lastSuccess: Date.now() })),
    );
    return;
  }
  throw new SyncError("refused", { detail: "it does not keep what it is sent" });
}
