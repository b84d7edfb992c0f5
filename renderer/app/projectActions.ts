import type { Added } from '../../shared/api/auctions.ts';
import type { CopyChoices } from '../../shared/api/sharing.ts';
import { counted } from '../../shared/text/wording.ts';
import { call } from '../api/call.ts';
import { commitOpenCell, hasUnsavedEdits, saveEdits, unfinishedRows, unsavedEdits } from '../api/editors.ts';
import { runJob } from '../api/jobs.ts';
import type { JobWatcher } from '../api/jobs.ts';
import { once } from '../run/once.ts';
import { confirm } from './dialogs.tsx';
import { interruptionsIn } from './interruptionsIn.ts';
import { notice, notify, perform } from './notices.ts';
import { goTo } from './place.ts';

/** Leaves the open project by `action`, asking first if anything would be lost. */
export async function leaveProject(action: () => Promise<unknown>): Promise<void> {
  commitOpenCell();
  // Its Undo is for this project.
  if (notice.value?.action) notice.set(null);
  const { project } = await call('app.state', {});
  const unsaved = await saveEdits().then(
    () => false,
    () => true,
  );
  const losses = [
    ...(project ? await interruptionsIn(project.path) : []),
    ...(unfinishedRows() > 0 ? [`${counted(unfinishedRows(), 'unfinished row')} will be discarded.`] : []),
    ...(unsaved ? ['The edits that could not be saved will be lost.'] : []),
  ];
  if (losses.length === 0 || (await confirm('Leave this project?', losses.join(' '), 'Leave')))
    await perform(action, saveWhatCanBe);
}

/** For the ways out of a file that no longer takes edits. */
function saveWhatCanBe(): Promise<void> {
  return saveEdits().catch(() => {});
}

/** The copy has the edits that the project's own file would not take. */
export async function saveCopy(
  path: string,
  replace: boolean,
  choices: CopyChoices,
  watcher?: JobWatcher,
): Promise<void> {
  const copy = await perform(
    () => runJob('copy', { path, replace, ...choices, edits: unsavedEdits() }, watcher),
    saveWhatCanBe,
  );
  const saved = `Saved a copy as ${copy}`;
  if (unfinishedRows() > 0)
    notify('warning', `${saved}, without ${counted(unfinishedRows(), 'unfinished row')}.`);
  else
    notify('success', hasUnsavedEdits() ? `${saved}, with your unsaved edits. Open it to work on.` : saved);
}

export function openProject(path: string): Promise<void> {
  return leaveProject(() => call('project.open', { path }));
}

/** Shows the new auction. */
export async function addAuction(add: () => Promise<Added>): Promise<void> {
  const { auctionId } = await perform(add);
  goTo(auctionId, 'Bids');
}

export function openExample(example: string): Promise<void> {
  return once(`example ${example}`, async () => {
    const { auctionId, runId } = await perform(() => call('auctions.openExample', { example }));
    goTo(auctionId, 'Report', runId);
  });
}
