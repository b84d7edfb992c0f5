import { safeFileName } from '../../shared/project.ts';
import type { RunSummary, StoredScenario } from '../../shared/project.ts';
import { withoutBidder } from '../../shared/scenario.ts';
import type { Scenario } from '../../shared/scenario.ts';
import { call } from '../api/call.ts';
import { attempt, perform } from '../app/notices.ts';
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

/** Makes the scenario, and runs it as the run was. */
export async function whatIfAway(run: RunSummary, bidder: string): Promise<void> {
  if (await isMended(run.auctionId))
    await startRuns(await create(run.auctionId, withoutBidder(bidder)), [run]);
}

export async function updateScenario({ id, name, changes }: StoredScenario): Promise<void> {
  await perform(() => call('scenarios.update', { scenarioId: id, scenario: { name, changes } }));
}

export function newScenario(auctionId: string): void {
  askName({
    title: 'New scenario',
    name: { label: 'Name', value: 'Scenario' },
    onSave: (name) => makeScenario(auctionId, { name, changes: [] }),
  });
}

async function deleteScenario({ id, auctionId }: StoredScenario): Promise<void> {
  goTo(auctionId, 'Bids');
  await discard(() => call('scenarios.delete', { scenarioId: id }));
}

export function scenarioActions(scenario: StoredScenario): MenuEntry[] {
  const { auctionId, name, changes } = scenario;
  const rename = (): void =>
    askName({
      title: 'Rename the scenario',
      name: { label: 'Name', value: name },
      onSave: (next) => updateScenario({ ...scenario, name: next }),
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
