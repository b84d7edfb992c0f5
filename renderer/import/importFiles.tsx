import { withMoreBids } from '../../shared/auction/bidHistory.ts';
import { packAuction, unpackAuction } from '../../shared/auction/packedAuction.ts';
import { at, messageOf } from '../../shared/input/errors.ts';
import type { ReadOptions } from '../../shared/input/importing.ts';
import { checkFileSize } from '../../shared/input/sizeLimits.ts';
import { isProjectFile } from '../../shared/project/project.ts';
import { counted } from '../../shared/text/wording.ts';
import { AuctionEditor } from '../api/auctionEditor.ts';
import type { JobWatcher } from '../api/jobs.ts';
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

/** Adds a file's bids to an auction, as one step to undo. */
async function addBidsFrom(file: File, editor: AuctionEditor): Promise<void> {
  at(file.name, () => checkFileSize(file.size));
  const source = { ...(await fileToRead(file)), into: packAuction({ ...editor.value.auction, bids: [] }) };
  const add = async (options: ReadOptions, watcher: JobWatcher): Promise<void> => {
    const more = unpackAuction((await readFile('readBids', source, options, watcher)).auction);
    const { auction, warnings } = withMoreBids(editor.value.auction, more, options.repeats);
    editor.edit(() => auction);
    editor.note.set({
      summary: `Read ${counted(more.bids.length, 'bid')} from ${file.name}.`,
      assumptions: warnings,
    });
  };
  return showDialog((close) => <ImportDialog file={source} onImport={add} onClose={() => close()} />);
}

/**
 * Chosen, dropped or pasted. Each gets its preview in turn, and a bad one does not hold up the others.
 * With an editor, their bids join its auction. Otherwise each file is an auction of its own.
 */
export async function importFiles(files: readonly File[], editor?: AuctionEditor): Promise<void> {
  const errors: string[] = [];
  for (const file of files)
    await (editor ? addBidsFrom(file, editor) : importFile(file)).catch((error: unknown) =>
      errors.push(messageOf(error)),
    );
  if (errors.length > 0) notify('error', ...errors);
}
