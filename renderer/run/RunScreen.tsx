import { Box, Stack, Typography } from '@mui/material';
import type { ReactElement } from 'react';
import { FAMILIES } from '../../shared/parameters.ts';
import { useCatalogue } from '../api/queries.ts';
import { Panel } from '../components/Panel.tsx';
import { ParameterFields } from '../components/ParameterFields.tsx';
import { MechanismCard } from './MechanismCard.tsx';
import { RunsUnderWay } from './RunsUnderWay.tsx';
import { RUN_PARAMETERS } from './useRunForm.ts';
import type { RunForm } from './useRunForm.ts';

export function RunScreen({ auctionId, form }: { auctionId: string; form: RunForm }): ReactElement {
  const { mechanisms } = useCatalogue();
  return (
    <Stack spacing={2}>
      <RunsUnderWay auctionId={auctionId} />
      {Object.entries(FAMILIES).map(([family, title]) => (
        <Box key={family}>
          <Typography variant="h2" color="textSecondary" sx={{ mb: 1 }}>
            {title}
          </Typography>
          <Box
            sx={{
              display: 'grid',
              gridTemplateColumns: 'repeat(auto-fill, minmax(290px, 1fr))',
              alignItems: 'start',
              gap: 2,
            }}
          >
            {mechanisms
              .filter((mechanism) => mechanism.family === family)
              .map((mechanism) => (
                <MechanismCard key={mechanism.id} auctionId={auctionId} mechanism={mechanism} form={form} />
              ))}
          </Box>
        </Box>
      ))}
      <Panel title="For every run">
        <Box sx={{ p: 2, pt: 2.5, '& > div': { gridTemplateColumns: 'repeat(2, minmax(230px, 400px))' } }}>
          <ParameterFields parameters={RUN_PARAMETERS} typed={form.common} onChange={form.typeCommon} />
        </Box>
      </Panel>
    </Stack>
  );
}
