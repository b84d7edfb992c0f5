import { Typography } from '@mui/material';
import type { ReactElement } from 'react';
import type { StoredScenario } from '../../shared/project/project.ts';
import { counted } from '../../shared/text/wording.ts';
import { useBrokenScenarios } from './BrokenAlert.tsx';

/** The line beneath a scenario's name in the side bar. */
export function ScenarioDetail({ scenario }: { scenario: StoredScenario }): ReactElement {
  const warnings = useBrokenScenarios().get(scenario.id);
  if (!warnings) return <>{counted(scenario.changes.length, 'change')}</>;
  return (
    <Typography component="span" variant="inherit" color="error" title={warnings.join('\n')}>
      Broken: {counted(warnings.length, 'change')} not made
    </Typography>
  );
}
