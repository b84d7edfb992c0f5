import type { Added } from '../../shared/api.ts';
import type { CommandId } from '../../shared/commands.ts';
import { at } from '../../shared/errors.ts';
import { checkFileSize } from '../../shared/limits.ts';
import { isProjectFile } from '../../shared/project.ts';
import { counted } from '../../shared/wording.ts';
import { call } from '../api/call.ts';
import { confirm, showDialog } from './dialogs.tsx';
import { FileDialog } from './FileDialog.tsx';
import type { FileRequest } from './FileDialog.tsx';
import { GenerateDialog } from './GenerateDialog.tsx';
import { attempt, notify, perform } from './notices.ts';
import { goTo } from './place.ts';
import { SettingsDialog } from './SettingsDialog.tsx';

async function chooseFile(request: FileRequest): Promise<void> {
  if (!(await call('app.catalogue', {})).nativeDialogs)
    return showDialog((close) => <FileDialog {...request} onClose={close} />);
  const path = await call('files.choose', { purpose: request.purpose, name: request.name });
  // A native dialog has already asked before replacing a file.
  if (path !== null) await request.onChoose(path, true);
}

/** Leaves the open project by `action`, asking first if that would end any runs. */
async function leaveProject(action: () => Promise<unknown>): Promise<void> {
  const running = (await call('app.state', {})).project ? (await call('runs.active', {})).length : 0;
  const consequence = 'Leaving this project cancels them. What they have found so far stays in its history.';
  if (running === 0 || (await confirm(`${counted(running, 'run')} under way`, consequence, 'Leave')))
    await perform(action);
}

export function openProject(path: string): Promise<void> {
  return leaveProject(() => call('project.open', { path }));
}

export async function addAuction(add: () => Promise<Added>): Promise<void> {
  const { auctionId, warnings } = await perform(add);
  goTo(auctionId, 'Bids');
  if (warnings.length > 0) notify('warning', ...warnings);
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

export async function importFiles(files: readonly File[]): Promise<void> {
  for (const file of files) {
    if (isProjectFile(file.name)) {
      // A browser tells a page a file's contents, but not where it is.
      const path = window.bidbench?.pathOf(file);
      if (!path) throw new Error(`${file.name} is a project. Choose “Open project” to open it.`);
      await openProject(path);
    } else {
      at(file.name, () => checkFileSize(file.size));
      await addAuction(async () =>
        call('auctions.import', { fileName: file.name, base64: await base64Of(file) }),
      );
    }
  }
}

function pickFiles(): Promise<File[]> {
  return new Promise((resolve) => {
    const input = Object.assign(document.createElement('input'), {
      type: 'file',
      multiple: true,
      hidden: true,
    });
    input.onchange = input.oncancel = () => {
      resolve([...(input.files ?? [])]);
      input.remove();
    };
    document.body.append(input);
    input.click();
  });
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
  'save-copy': async () =>
    chooseFile({
      title: 'Save a copy',
      verb: 'Save',
      purpose: 'save',
      name: `${(await call('app.state', {})).project?.name} (copy)`,
      mayReplace: true,
      onChoose: async (path, replace) =>
        notify(
          'success',
          `Saved a copy as ${await perform(() => call('project.saveCopy', { path, replace }))}`,
        ),
    }),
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
  attempt(ACTIONS[command]());
}
