import type { InputOf, OutputOf } from '../../../shared/api/api.ts';
import { digestOf } from '../../store/snapshots.ts';
import type { Project } from '../project/project.ts';
import { addScenario, resolve } from '../project/subjects.ts';

/**
 * A scenario follows its auction's present bids. If the run had others, those become an auction of their
 * own, with a copy of the run to compare with.
 */
export function scenarioOnRun(
  project: Project,
  { runId, scenario }: InputOf<'scenarios.createOnRun'>,
): OutputOf<'scenarios.createOnRun'> {
  const { store } = project;
  return store.together(() => {
    const run = store.runs.get(runId);
    const present = resolve(store, run.auctionId).auction;
    if (digestOf(present) === run.snapshot)
      return { scenarioId: addScenario(store, run.auctionId, scenario) };
    const auction = { ...store.runs.snapshotOf(runId), name: `${present.name} at run ${runId}` };
    const auctionId = project.adopt(auction);
    if (store.runs.list(auctionId).length === 0)
      store.runs.insert(
        { auctionId, scenarioId: null, auction },
        { ...run, id: null },
        store.runs.outcomeOf(runId),
      );
    const restored = store.auctions.get(auctionId).auction.name;
    return { scenarioId: addScenario(store, auctionId, scenario), restored };
  });
}
