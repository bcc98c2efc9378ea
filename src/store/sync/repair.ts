import { openEnvelope, sealEnvelope } from "../format/envelope.ts";
import { chunkName, kindOf, newChunkId, noteTarget, ofKind } from "../format/ids.ts";
import { openEach } from "../format/reading.ts";
import { rewrite } from "../replica/compaction.ts";
import type { ReadFailure } from "../types.ts";
import { copiesByName } from "../writing/attachments.ts";
import { findSpoiled } from "./audit.ts";
import { holdingsOf } from "./holdings.ts";
import type { Survey } from "./survey.ts";

/** The ids among these that the server lacks. Any copy of a chunk will do, unless it was complained of. */
export function unlisted(survey: Survey, ids: readonly string[]): string[] {
  const doubted = new Set([...survey.ids("note").map(noteTarget), ...survey.obsolete]);
  const chunks = copiesByName(survey.ids("chunk").filter((id) => !doubted.has(id)));
  return ids.filter((id) => !survey.listed.has(id) && !(kindOf(id) === "chunk" && chunks.has(chunkName(id))));
}

async function repairCommits(survey: Survey, lost: Set<string>): Promise<void> {
  const { replica } = survey.link;
  for (const commit of replica.commits.holdingAny(lost)) {
    const remains = commit.batchIds.filter((id) => survey.listed.has(id));
    if (remains.length === 0 && replica.commits.isCovered(commit)) {
      await replica.shelf.remove(commit.batchIds, "drop");
      replica.commits.delete(commit);
      await replica.sequence.discard([commit]);
    } else {
      await rewrite(replica, [commit]);
      for (const id of remains) survey.obsolete.add(id);
      survey.tally.hasRepaired = true;
    }
  }
}

async function repairChunks(survey: Survey, lost: Set<string>): Promise<void> {
  const { replica } = survey.link;
  const { shelf, vault } = replica;
  const failures: ReadFailure[] = [];
  for (const id of ofKind(lost, "chunk")) {
    const [content] = await openEach(await shelf.read([id]), (doc) => openEnvelope(doc, vault), failures);
    if (!content) continue;
    await shelf.add([await sealEnvelope(newChunkId(chunkName(id)), await vault.writeKey(), content)]);
    await shelf.remove([id], "retire");
    if (survey.listed.has(id)) survey.obsolete.add(id);
  }
  replica.report(failures);
}

/**
 * Deals with what this device holds and the server has deleted or altered. A deletion is only a hint:
 * it is followed if other commits cover the loss. Otherwise the content is sealed again under a new
 * id, since an id that was deleted cannot be written back.
 */
export async function repair(survey: Survey, thorough: boolean): Promise<void> {
  const { link, listed } = survey;
  const { vault } = link.replica;
  const held = holdingsOf(link.replica);
  const spoiled = await findSpoiled(
    survey,
    held.filter((id) => listed.has(id)),
    thorough,
  );
  const lost = new Set([...spoiled, ...(await survey.lookUp(unlisted(survey, held)))]);
  if (lost.size === 0) return;

  await link.local(async () => {
    for (const doc of vault.ring.documents.filter(({ _id }) => lost.has(_id))) {
      await vault.reissue(doc);
      if (listed.has(doc._id)) survey.obsolete.add(doc._id);
    }
    await repairCommits(survey, lost);
    await repairChunks(survey, lost);
  });
  if ([...lost].some((id) => kindOf(id) !== "batch")) survey.tally.hasRepaired = true;
}
