import type { Added } from '../../shared/api.ts';
import type { CommandId } from '../../shared/commands.ts';
import { at, messageOf } from '../../shared/errors.ts';
import { checkFileSize } from '../../shared/limits.ts';
import { isProjectFile } from '../../shared/project.ts';
import type { CopyOptions } from '../../shared/project.ts';
import { counted } from '../../shared/wording.ts';
import { call } from '../api/call.ts';
import { commitOpenCell, hasUnsavedEdits, saveEdits, unfinishedRows } from '../api/editors.ts';
import { pickFiles } from '../components/pickFiles.ts';
import { ExperimentDialog } from '../experiment/ExperimentDialog.tsx';
import { BringDialog } from '../sharing/BringDialog.tsx';
import { CopyDialog } from '../sharing/CopyDialog.tsx';
import { ImportDialog } from '../import/ImportDialog.tsx';
import { confirm, showDialog } from './dialogs.tsx';
import { FileDialog } from './FileDialog.tsx';
import type { FileRequest } from './FileDialog.tsx';
import { GenerateDialog } from './GenerateDialog.tsx';
import { attempt, notice, notify, perform } from './notices.ts';
import { goTo } from './place.ts';
import { SettingsDialog } from './SettingsDialog.tsx';
import { TrashDialog } from './trash.tsx';

async function chooseFile(request: FileRequest): Promise<void> {
  if (!(await call('app.catalogue', {})).nativeDialogs)
    return showDialog((close) => <FileDialog {...request} onClose={close} />);
  const path = await call('files.choose', { purpose: request.purpose, name: request.name });
  // A native dialog has already asked before replacing a file.
  if (path !== null) await request.onChoose(path, true);
}

/** Leaves the open project by `action`, asking first if anything would be lost. */
async function leaveProject(action: () => Promise<unknown>): Promise<void> {
  commitOpenCell();
  // Its Undo is for this project.
  if (notice.value?.action) notice.set(null);
  const running = (await call('app.state', {})).project ? (await call('runs.active', {})).length : 0;
  const unsaved = await saveEdits().then(
    () => false,
    () => true,
  );
  const losses = [
    ...(running > 0
      ? [`${counted(running, 'run')} under way will be cancelled, keeping what was found so far.`]
      : []),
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

async function saveCopy(path: string, replace: boolean, options: CopyOptions): Promise<void> {
  const copy = await perform(() => call('project.saveCopy', { path, replace, ...options }), saveWhatCanBe);
  if (hasUnsavedEdits())
    notify('warning', `Saved a copy as ${copy}, without the edits that could not be saved.`);
  else notify('success', `Saved a copy as ${copy}`);
}

export function openProject(path: string): Promise<void> {
  return leaveProject(() => call('project.open', { path }));
}

/** Shows the new auction, and returns what was assumed in making it. */
export async function addAuction(add: () => Promise<Added>): Promise<readonly string[]> {
  const { auctionId, warnings } = await perform(add);
  goTo(auctionId, 'Bids');
  return warnings;
}

export async function openExample(example: string): Promise<void> {
  const { auctionId, runId } = await perform(() => call('auctions.openExample', { example }));
  goTo(auctionId, 'Report', runId);
}

function base64Of(file: File): Promise<string> {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve((reader.result as string).split(',')[1] ?? '');
    reader.onerror = () => reject(new Error(`${file.name}: it cannot be read`));
    reader.readAsDataURL(file);
  });
}

async function importFile(file: File): Promise<void> {
  if (!isProjectFile(file.name)) {
    at(file.name, () => checkFileSize(file.size));
    const source = { fileName: file.name, base64: await base64Of(file) };
    return showDialog((close) => (
      <ImportDialog
        file={source}
        onImport={(options) => addAuction(() => call('auctions.import', { ...source, options }))}
        onClose={() => close()}
      />
    ));
  }
  // A browser tells a page a file's contents, but not where it is.
  const path = window.bidbench?.pathOf(file);
  if (!path) throw new Error(`${file.name} is a project. Choose “Open project” to open it.`);
  await openProject(path);
}

/** Chosen, dropped or pasted. Each gets its preview in turn, and a bad one does not hold up the others. */
export async function importFiles(files: readonly File[]): Promise<void> {
  const errors: string[] = [];
  for (const file of files) await importFile(file).catch((error: unknown) => errors.push(messageOf(error)));
  if (errors.length > 0) notify('error', ...errors);
}

const ACTIONS: Record<CommandId, () => Promise<unknown>> = {
  'new-project': () =>
    chooseFile({
      title: 'New project',
      verb: 'Create',
      purpose: 'save',
      name: 'Untitled',
      onChoose: (path) => leaveProject(() => call('project.create', { path })),
    }),
  'open-project': () =>
    chooseFile({ title: 'Open project', verb: 'Open', purpose: 'open', name: '', onChoose: openProject }),
  async 'save-copy'() {
    const options = await showDialog<CopyOptions>((close) => <CopyDialog onClose={close} />);
    if (!options) return;
    await chooseFile({
      title: 'Save a copy',
      verb: 'Save',
      purpose: 'save',
      name: options.anonymous ? 'Anonymous copy' : `${(await call('app.state', {})).project?.name} (copy)`,
      mayReplace: true,
      onChoose: (path, replace) => saveCopy(path, replace, options),
    });
  },
  bring: () =>
    chooseFile({
      title: 'Bring auctions from a project',
      verb: 'Open',
      purpose: 'open',
      name: '',
      async onChoose(path) {
        const auctions = await call('others.list', { path });
        attempt(showDialog((close) => <BringDialog path={path} auctions={auctions} onClose={close} />));
      },
    }),
  experiment: () => showDialog((close) => <ExperimentDialog onClose={close} />),
  trash: () => showDialog((close) => <TrashDialog onClose={() => close()} />),
  'close-project': () => leaveProject(() => call('project.close', {})),
  'project-settings': () => showDialog((close) => <SettingsDialog onClose={close} />),
  'new-auction': () => addAuction(() => call('auctions.create', {})),
  import: async () => importFiles(await pickFiles()),
  generate: () =>
    showDialog((close) => (
      <GenerateDialog
        onGenerate={(input) => addAuction(() => call('auctions.generate', input))}
        onClose={close}
      />
    )),
};

export function runCommand(command: CommandId): void {
  commitOpenCell();
  attempt(ACTIONS[command]());
}
