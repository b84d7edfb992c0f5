import { call } from '../api/call.ts';
import { perform } from '../app/notices.ts';
import { goToExperiment } from '../app/place.ts';
import { once } from '../run/once.ts';

/** Opens the experiment, and runs whichever of its cells the project lacks. */
export function startExperiment(description: object): Promise<void> {
  return once(JSON.stringify(description), async () => {
    const { id } = await perform(() => call('experiments.start', { description }));
    goToExperiment(id);
  });
}
