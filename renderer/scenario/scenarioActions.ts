import { withoutBidder } from '../../shared/auction/scenario.ts';
import type { Scenario } from '../../shared/auction/scenario.ts';
import { safeFileName } from '../../shared/project/project.ts';
import type { RunSummary, StoredScenario } from '../../shared/project/project.ts';
import { call } from '../api/call.ts';
import { attempt, notify, perform } from '../app/notices.ts';
import { goTo } from '../app/place.ts';
import { discard } from '../app/trash.tsx';
import { isMended } from '../bids/isMended.tsx';
import { download } from '../components/downloads.ts';
import type { MenuEntry } from '../components/MenuButton.tsx';
import { askName } from '../components/NameDialog.tsx';
import { startRuns } from '../run/useRunForm.ts';

const create = async (auctionId: string, scenario: Scenario): Promise<string> =>
  (await perform(() => call('scenarios.create', { auctionId, scenario }))).scenarioId;

export async function makeScenario(auctionId: string, scenario: Scenario): Promise<void> {
  goTo(await create(auctionId, scenario), 'Changes');
}

/** Makes the scenario on the run's own bids, and runs it as the run was. */
export async function whatIfAway(run: RunSummary, bidder: string): Promise<void> {
  if (!(await isMended(run.auctionId))) return;
  const { scenarioId, restored } = await perform(() =>
    call('scenarios.createOnRun', { runId: run.id, scenario: withoutBidder(bidder) }),
  );
  await startRuns(scenarioId, [run]);
  if (restored !== undefined)
    notify(
      'success',
      `The bids have changed since run ${run.id}. This uses that run's bids, which are kept as the auction “${restored}”.`,
    );
}

/** `shown` is the scenario on which the user made the edit, and may be out of date. */
export async function updateScenario(shown: StoredScenario, edit: Partial<Scenario>): Promise<void> {
  const { id: scenarioId, auctionId, name, changes } = shown;
  const base = { auctionId, scenario: { name, changes } };
  const conflict = await perform(() =>
    call('scenarios.update', { scenarioId, base, scenario: { ...base.scenario, ...edit } }),
  );
  if (!conflict) return;
  goTo(conflict.keptAs, 'Changes');
  notify(
    'warning',
    `“${name}” was changed in another window. Your version is kept as a scenario of its own, shown here.`,
  );
}

export function newScenario(auctionId: string): void {
  askName({
    title: 'New scenario',
    name: { label: 'Name', value: 'Scenario' },
    onSave: (name) => makeScenario(auctionId, { name, changes: [] }),
  });
}

async function deleteScenario({ id, auctionId }: StoredScenario): Promise<void> {
  await discard(() => {
    goTo(auctionId, 'Bids');
    return call('scenarios.delete', { scenarioId: id });
  }, id);
}

export function scenarioActions(scenario: StoredScenario): MenuEntry[] {
  const { auctionId, name, changes } = scenario;
  const rename = (): void =>
    askName({
      title: 'Rename the scenario',
      name: { label: 'Name', value: name },
      onSave: (next) => updateScenario(scenario, { name: next }),
    });
  return [
    { label: 'Rename…', onClick: rename },
    {
      label: 'Duplicate',
      onClick: () => attempt(makeScenario(auctionId, { name: `${name} (copy)`, changes })),
    },
    {
      label: 'Export for the command line',
      onClick: () =>
        download(`${safeFileName(name)}.json`, new Blob([JSON.stringify({ name, changes }, null, 2)])),
    },
    'divider',
    { label: 'Delete', onClick: () => attempt(deleteScenario(scenario)) },
  ];
}
