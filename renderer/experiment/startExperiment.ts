import { call } from '../api/call.ts';
import { perform } from '../app/notices.ts';
import { goTo, goToExperiment } from '../app/place.ts';
import { once } from '../run/once.ts';

/** Opens the experiment, and runs whichever of its cells the project lacks. */
export function startExperiment(description: object): Promise<void> {
  return once(JSON.stringify(description), async () => {
    const { id } = await perform(() => call('experiments.start', { description }));
    goToExperiment(id);
  });
}

/** Repeats a cell as an ordinary run, and shows its report. */
export function openCell(id: string, cell: number): Promise<void> {
  return once(`cell ${cell}`, async () => {
    const { auctionId, runId } = await perform(() => call('experiments.openCell', { id, cell }));
    goTo(auctionId, 'Report', runId);
  });
}
