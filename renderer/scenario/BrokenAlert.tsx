import { Alert, Button } from '@mui/material';
import type { ReactElement } from 'react';
import { useApi, useWorkbench } from '../api/queries.ts';
import { goTo } from '../app/place.ts';

const MOST_SHOWN = 3;

/** Why each broken scenario is broken, by its id. */
export function useBrokenScenarios(): ReadonlyMap<string, readonly string[]> {
  const { data = [] } = useApi('scenarios.broken', {});
  return new Map(data.map(({ scenarioId, warnings }) => [scenarioId, warnings]));
}

/** Flags the scenario that `id` names if it is broken, or the broken scenarios of the auction that it names. */
export function BrokenAlert({ id }: { id: string }): ReactElement[] {
  const broken = useBrokenScenarios();
  const flagged = (useWorkbench().project?.scenarios ?? []).filter(
    (scenario) => broken.has(scenario.id) && [scenario.id, scenario.auctionId].includes(id),
  );
  const more = flagged.length - MOST_SHOWN;
  return flagged.slice(0, MOST_SHOWN).map((scenario, index) => {
    const [first, ...others] = broken.get(scenario.id) ?? [];
    return (
      <Alert
        key={scenario.id}
        severity="warning"
        square
        sx={{ overflowWrap: 'anywhere' }}
        action={
          <Button color="inherit" onClick={() => goTo(scenario.id, 'Changes')} sx={{ flex: 'none' }}>
            Mend it
          </Button>
        }
      >
        “{scenario.name}” is broken. {first}
        {others.length > 0 && ` ${others.length} more cannot be made.`}
        {index === MOST_SHOWN - 1 && more > 0 && ` The side bar marks ${more} more as broken.`}
      </Alert>
    );
  });
}
