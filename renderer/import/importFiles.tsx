import { at, messageOf } from '../../shared/errors.ts';
import { checkFileSize } from '../../shared/limits.ts';
import { isProjectFile } from '../../shared/project.ts';
import { call } from '../api/call.ts';
import { showDialog } from '../app/dialogs.tsx';
import { notify } from '../app/notices.ts';
import { addAuction, openProject } from '../app/projectActions.ts';
import { ImportDialog } from './ImportDialog.tsx';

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
