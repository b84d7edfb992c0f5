// The jobs that read, make or export an auction.
import type { InputOf, OutputOf } from '../../../shared/api/api.ts';
import type { Added } from '../../../shared/api/auctions.ts';
import type { ImportPreview } from '../../../shared/input/importing.ts';
import { counted } from '../../../shared/text/wording.ts';
import type { Workbench } from '../workbench.ts';
import type { StepInput, StepKind, StepOutput, FileToRead, NewAuction } from './heavySteps.ts';
import { imageOf } from './projectImage.ts';
import type { JobPlan } from './projectJobs.ts';

/** A job that is one heavy step. */
export function oneStepJob<Kind extends StepKind>(
  workbench: Workbench,
  kind: Kind,
  input: StepInput<Kind>,
  { title, phase }: { title: string; phase: string },
): JobPlan<StepOutput<Kind>> {
  return {
    title,
    work({ signal, report }) {
      report({ phase });
      return workbench.threads.run(kind, input, signal);
    },
  };
}

/** Adds what a job has made to the open project, or to a new one if none is open. */
function thenAdd(workbench: Workbench, making: JobPlan<NewAuction>): JobPlan<Added> {
  return {
    ...making,
    async work(control) {
      const { auction, warnings } = await making.work(control);
      const project = await workbench.projectFor(auction.name);
      const name = project.freeAuctionName(auction.name);
      return { auctionId: project.store.auctions.addPaged({ ...auction, name }), warnings };
    },
  };
}

export function previewJob(workbench: Workbench, file: FileToRead): JobPlan<ImportPreview> {
  const words = { title: `Preview ${file.fileName}`, phase: 'Reading the file' };
  return { ...oneStepJob(workbench, 'preview', file, words), fleeting: true };
}

export function importJob(workbench: Workbench, file: FileToRead): JobPlan<Added> {
  const words = { title: `Import ${file.fileName}`, phase: 'Reading the file' };
  return thenAdd(workbench, oneStepJob(workbench, 'import', file, words));
}

export function generateJob(workbench: Workbench, input: InputOf<'auctions.generate'>): JobPlan<Added> {
  const words = { title: 'Generate an auction', phase: `Drawing ${counted(input.size.bids, 'bid')}` };
  return thenAdd(workbench, oneStepJob(workbench, 'generate', input, words));
}

export function duplicateJob(workbench: Workbench, input: InputOf<'auctions.duplicate'>): JobPlan<Added> {
  const words = { title: 'Duplicate the auction', phase: 'Copying the bids' };
  return thenAdd(
    workbench,
    oneStepJob(workbench, 'duplicate', { image: imageOf(workbench.project), input }, words),
  );
}

export function exportJob(
  workbench: Workbench,
  input: InputOf<'auctions.export'>,
): JobPlan<OutputOf<'auctions.export'>> {
  const words = { title: 'Export the auction', phase: 'Writing the file' };
  return oneStepJob(workbench, 'export', { image: imageOf(workbench.project), input }, words);
}

export function tableJob(workbench: Workbench, table: FileToRead): JobPlan<StepOutput<'table'>> {
  return oneStepJob(workbench, 'table', table, {
    title: `Export ${table.fileName}`,
    phase: 'Writing the file',
  });
}
