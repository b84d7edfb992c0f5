import { rmSync } from 'node:fs';
import type { CopyChoices } from '../../../shared/api/sharing.ts';
import { InputError } from '../../../shared/errors.ts';
import { drawsByIds } from '../../analysis/verify.ts';
import { replaceProjectFile } from '../../store/projectFile.ts';
import { ProjectStore } from '../../store/projectStore.ts';
import { withFile } from '../fileErrors.ts';
import type { Project } from '../project.ts';
import { checkCopyTarget } from './ownFile.ts';
import { Pseudonyms } from './pseudonyms.ts';
import { transferAuction } from './transfer.ts';
import { withEdits } from './unsavedEdits.ts';

const REDRAWN =
  "Run again for this copy. Its draws depend on the bids' ids, which were replaced, and the result differs from the original's.";

function everyBidder(store: ProjectStore): Set<string> {
  const names = new Set<string>();
  for (const { id } of store.auctions.list()) {
    for (const { name } of store.auctions.get(id).auction.bidders) names.add(name);
    for (const change of store.scenarios.list(id).flatMap(({ changes }) => changes)) {
      if ('name' in change) names.add(change.name);
      if ('bidder' in change && change.bidder !== undefined) names.add(change.bidder);
      if ('bidders' in change) for (const name of change.bidders) names.add(name);
    }
  }
  for (const id of new Map(store.runs.all().map((run) => [run.snapshot, run.id])).values())
    for (const { name } of store.runs.snapshotOf(id).bidders) names.add(name);
  return names;
}

/** So that every run of the copy verifies. */
async function redraw({ jobs }: Project, copy: ProjectStore): Promise<void> {
  for (const { id, label, note } of copy.runs.all()) {
    const stored = copy.runs.outcomeOf(id);
    if (!stored || !drawsByIds(stored)) continue;
    const auction = copy.runs.snapshotOf(id);
    const outcome = await jobs.submit({ ...stored, auction }).outcome;
    if (outcome.status === 'cancelled') throw new InputError('The copy was cancelled.');
    if (JSON.stringify(outcome.winners) === JSON.stringify(stored.winners)) continue;
    copy.runs.finish(id, outcome);
    copy.runs.annotate(id, label, note || REDRAWN);
  }
}

/** A copy that leaves something out is built afresh, so that nothing of it stays in a free page. */
export async function saveCopy(
  project: Project,
  target: string,
  { withoutRuns, anonymous, edits = [] }: CopyChoices,
): Promise<void> {
  const { installation } = project;
  checkCopyTarget(project.path, target);
  if (!withoutRuns && !anonymous)
    return withEdits(project, edits, (store) => withFile(target, () => store.copyTo(target)));
  const partial = `${target}.${crypto.randomUUID()}.partial`;
  let copy: ProjectStore | undefined;
  try {
    copy = withFile(target, () => {
      ProjectStore.create(partial, installation.migrations);
      return new ProjectStore(partial, installation.migrations);
    });
    const into = copy;
    withEdits(project, edits, (store) => {
      const pseudonyms = anonymous ? new Pseudonyms(everyBidder(store)) : undefined;
      withFile(target, () =>
        into.together(() => {
          into.configure({ ...store.settings(), ...(anonymous && { notes: '' }) });
          for (const [index, { id, name }] of store.auctions.list().entries()) {
            const transfer = { runs: !withoutRuns, keepRunIds: true, pseudonyms };
            transferAuction(store, into, id, {
              ...transfer,
              name: anonymous ? `Auction ${index + 1}` : name,
            });
          }
        }),
      );
    });
    await redraw(project, copy);
    copy.close();
    withFile(target, () => replaceProjectFile(partial, target));
  } finally {
    copy?.close();
    rmSync(partial, { force: true });
  }
}
