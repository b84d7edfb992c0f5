import ChevronRight from '@mui/icons-material/ChevronRight';
import ExpandMore from '@mui/icons-material/ExpandMore';
import { Box, Button, Stack, Typography } from '@mui/material';
import { useState } from 'react';
import type { ReactElement } from 'react';
import { FAMILIES } from '../../shared/parameters/parameters.ts';
import { useCatalogue } from '../api/queries.ts';
import { Panel } from '../components/Panel.tsx';
import { ParameterFields } from '../components/ParameterFields.tsx';
import { CARD_GRID, MechanismCard } from './MechanismCard.tsx';
import { OwnRules } from './OwnRules.tsx';
import { RunsUnderWay } from './RunsUnderWay.tsx';
import { RUN_PARAMETERS } from './useRunForm.ts';
import type { RunForm } from './useRunForm.ts';

interface Props {
  readonly auctionId: string;
  readonly form: RunForm;
}

/** The exact mechanisms are always in view. Another family starts unfolded only if one of it is ticked. */
function Family({ family, title, auctionId, form }: Props & { family: string; title: string }): ReactElement {
  const members = useCatalogue().mechanisms.filter((mechanism) => mechanism.family === family);
  const chosen = members.filter((mechanism) => form.chosen.includes(mechanism));
  const [unfolded, setUnfolded] = useState(family === 'exact' || chosen.length > 0);
  const names = members.map((mechanism) => mechanism.name + (chosen.includes(mechanism) ? ' (ticked)' : ''));
  return (
    <Box>
      <Stack direction="row" spacing={1} sx={{ alignItems: 'center' }}>
        <Typography variant="h2" sx={family === 'exact' ? { px: 1, py: 0.75 } : { flex: 'none' }}>
          {family === 'exact' ? (
            title
          ) : (
            <Button
              color="inherit"
              aria-expanded={unfolded}
              startIcon={unfolded ? <ExpandMore /> : <ChevronRight />}
              onClick={() => setUnfolded(!unfolded)}
              sx={{ font: 'inherit' }}
            >
              {title}
            </Button>
          )}
        </Typography>
        {!unfolded && (
          <Typography variant="body2" color="textSecondary">
            {names.join(', ')}
          </Typography>
        )}
      </Stack>
      {unfolded && (
        <Box sx={CARD_GRID}>
          {members.map((mechanism) => (
            <MechanismCard key={mechanism.id} auctionId={auctionId} mechanism={mechanism} form={form} />
          ))}
        </Box>
      )}
    </Box>
  );
}

export function RunScreen({ auctionId, form }: Props): ReactElement {
  return (
    <Stack spacing={1} sx={{ '& > *': { flex: 'none' } }}>
      <RunsUnderWay auctionId={auctionId} />
      {Object.entries(FAMILIES).map(([family, title]) => (
        <Family key={family} family={family} title={title} auctionId={auctionId} form={form} />
      ))}
      <OwnRules auctionId={auctionId} form={form} />
      <Panel title="For every run">
        <Box sx={{ p: 2, pt: 2.5, '& > div': { gridTemplateColumns: 'repeat(2, minmax(230px, 400px))' } }}>
          <ParameterFields parameters={RUN_PARAMETERS} typed={form.common} onChange={form.typeCommon} />
        </Box>
      </Panel>
    </Stack>
  );
}
