// The jobs that read, make or export an auction.
import type { InputOf, OutputOf } from '../../../shared/api/api.ts';
import type { Added } from '../../../shared/api/auctions.ts';
import type { ImportPreview } from '../../../shared/input/importing.ts';
import { counted } from '../../../shared/text/wording.ts';
import type { Desk } from '../desk.ts';
import type { ErrandInput, ErrandKind, ErrandOutput, FileToRead, NewAuction } from '../errands/errands.ts';
import { imageOf } from '../errands/projectImage.ts';
import type { JobPlan } from './projectJobs.ts';

/** A job that is one errand. */
export function errandJob<Kind extends ErrandKind>(
  desk: Desk,
  kind: Kind,
  input: ErrandInput<Kind>,
  { title, phase }: { title: string; phase: string },
): JobPlan<ErrandOutput<Kind>> {
  return {
    title,
    work({ signal, report }) {
      report({ phase });
      return desk.errands.run(kind, input, signal);
    },
  };
}

/** Adds what a job has made to the open project, or to a new one if none is open. */
function thenAdd(desk: Desk, making: JobPlan<NewAuction>): JobPlan<Added> {
  return {
    ...making,
    async work(control) {
      const { auction, warnings } = await making.work(control);
      const project = await desk.projectFor(auction.name);
      const name = project.freeAuctionName(auction.name);
      return { auctionId: project.store.auctions.addPaged({ ...auction, name }), warnings };
    },
  };
}

export function previewJob(desk: Desk, file: FileToRead): JobPlan<ImportPreview> {
  const words = { title: `Preview ${file.fileName}`, phase: 'Reading the file' };
  return { ...errandJob(desk, 'preview', file, words), fleeting: true };
}

export function importJob(desk: Desk, file: FileToRead): JobPlan<Added> {
  const words = { title: `Import ${file.fileName}`, phase: 'Reading the file' };
  return thenAdd(desk, errandJob(desk, 'import', file, words));
}

export function generateJob(desk: Desk, input: InputOf<'auctions.generate'>): JobPlan<Added> {
  const words = { title: 'Generate an auction', phase: `Drawing ${counted(input.size.bids, 'bid')}` };
  return thenAdd(desk, errandJob(desk, 'generate', input, words));
}

export function duplicateJob(desk: Desk, input: InputOf<'auctions.duplicate'>): JobPlan<Added> {
  const words = { title: 'Duplicate the auction', phase: 'Copying the bids' };
  return thenAdd(desk, errandJob(desk, 'duplicate', { image: imageOf(desk.project), input }, words));
}

export function exportJob(
  desk: Desk,
  input: InputOf<'auctions.export'>,
): JobPlan<OutputOf<'auctions.export'>> {
  const words = { title: 'Export the auction', phase: 'Writing the file' };
  return errandJob(desk, 'export', { image: imageOf(desk.project), input }, words);
}

export function tableJob(desk: Desk, table: FileToRead): JobPlan<ErrandOutput<'table'>> {
  return errandJob(desk, 'table', table, { title: `Export ${table.fileName}`, phase: 'Writing the file' });
}
