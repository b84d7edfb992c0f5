import { Box, Stack } from '@mui/material';
import type { ReactElement } from 'react';
import { useCatalogue } from '../api/queries.ts';
import { Panel } from '../components/Panel.tsx';
import { ParameterFields } from '../components/ParameterFields.tsx';
import { MechanismCard } from './MechanismCard.tsx';
import { RunsUnderWay } from './RunsUnderWay.tsx';
import { RUN_PARAMETERS } from './useRunForm.ts';
import type { RunForm } from './useRunForm.ts';

export function RunScreen({ auctionId, form }: { auctionId: string; form: RunForm }): ReactElement {
  return (
    <Stack spacing={2}>
      <RunsUnderWay auctionId={auctionId} />
      <Box sx={{ display: 'grid', gridTemplateColumns: 'repeat(auto-fill, minmax(290px, 1fr))', gap: 2 }}>
        {useCatalogue().mechanisms.map((mechanism) => (
          <MechanismCard key={mechanism.id} auctionId={auctionId} mechanism={mechanism} form={form} />
        ))}
      </Box>
      <Panel title="For every run">
        <Box sx={{ p: 2, pt: 2.5, '& > div': { gridTemplateColumns: 'repeat(2, minmax(230px, 400px))' } }}>
          <ParameterFields parameters={RUN_PARAMETERS} typed={form.common} onChange={form.typeCommon} />
        </Box>
      </Panel>
    </Stack>
  );
}
