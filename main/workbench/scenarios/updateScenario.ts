import type { InputOf, OutputOf } from '../../../shared/api/api.ts';
import { mergeEdits } from '../../../shared/auction/mergeEdits.ts';
import { checkNameFree, freeNameAmong } from '../../../shared/project/uniqueNames.ts';
import type { ProjectStore } from '../../store/projectStore.ts';

/** Keeps both versions where another window has changed or deleted the scenario since `base`. */
export function updateScenario(
  store: ProjectStore,
  { scenarioId, scenario, base }: InputOf<'scenarios.update'>,
): OutputOf<'scenarios.update'> {
  const { auctions, scenarios } = store;
  if (!base) {
    scenarios.update(scenarioId, scenario);
    return null;
  }
  return store.together(() => {
    const stored = scenarios.find(scenarioId);
    const auctionId = stored?.auctionId ?? base.auctionId;
    // This refuses the edit if the whole auction has gone.
    auctions.revisionOf(auctionId);
    const siblings = scenarios.list(auctionId);
    const result = stored && mergeEdits(base.scenario, scenario, stored);
    if (result && 'merged' in result) {
      checkNameFree(result.merged.name, scenarioId, siblings, 'a scenario');
      scenarios.update(scenarioId, result.merged);
      return null;
    }
    const wanted = scenario.name === stored?.name ? `${scenario.name} (my version)` : scenario.name;
    return { keptAs: scenarios.add(auctionId, { ...scenario, name: freeNameAmong(wanted, siblings) }) };
  });
}
