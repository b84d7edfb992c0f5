import { at, messageOf } from '../../shared/input/errors.ts';
import { checkFileSize } from '../../shared/input/sizeLimits.ts';
import { isProjectFile } from '../../shared/project/project.ts';
import { showDialog } from '../app/dialogs.tsx';
import { notify } from '../app/notices.ts';
import { addAuction, openProject } from '../app/projectActions.ts';
import { ImportDialog } from './ImportDialog.tsx';
import { fileToRead, readFile } from './readFile.ts';

async function importFile(file: File): Promise<void> {
  if (!isProjectFile(file.name)) {
    at(file.name, () => checkFileSize(file.size));
    const source = await fileToRead(file);
    return showDialog((close) => (
      <ImportDialog
        file={source}
        onImport={(options, watcher) => addAuction(() => readFile('import', source, options, watcher))}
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
