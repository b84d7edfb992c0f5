import Check from '@mui/icons-material/Check';
import Remove from '@mui/icons-material/Remove';
import { Alert, Box, Checkbox, FormControlLabel, Paper, Stack, Typography } from '@mui/material';
import type { ReactElement, ReactNode } from 'react';
import type { ParameterValues } from '../../shared/outcome/outcome.ts';
import { DEFAULT_SEED, SEED } from '../../shared/parameters/commonParameters.ts';
import { headingOf } from '../../shared/parameters/parameters.ts';
import type { Description } from '../../shared/parameters/parameters.ts';
import { useApi } from '../api/queries.ts';
import { ParameterFields } from '../components/ParameterFields.tsx';
import { problemOf, valuesOf } from '../components/parameterForm.ts';
import { FORM_AIDS } from '../mechanisms/views.ts';
import type { RunForm } from './useRunForm.ts';

export const CARD_GRID = {
  display: 'grid',
  gridTemplateColumns: 'repeat(auto-fill, minmax(290px, 1fr))',
  alignItems: 'start',
  gap: 2,
  my: 0.5,
};

/** A long form goes beside the guarantees, which change as it is filled in. */
const WIDE = { gridColumn: '1 / -1', '& > div': { gridTemplateColumns: '2fr 3fr', gap: 3 } };
const UNFOLDED = '&:has(button[aria-expanded=true])';

function Guarantees(input: {
  auctionId: string;
  mechanism: string;
  parameters: ParameterValues;
}): ReactElement {
  const { data = [], error } = useApi('auctions.guarantees', input);
  if (error) return <Alert severity="info">{error.message}</Alert>;
  return (
    <Stack
      component="ul"
      aria-label="Guarantees on this auction"
      spacing={0.75}
      sx={{ p: 0, minHeight: 122 }}
    >
      {data.map(({ property, holds, reason }) => (
        <Stack component="li" key={property} direction="row" spacing={1}>
          {holds ? <Check color="success" /> : <Remove color="action" />}
          <Typography variant="body2" color="textSecondary">
            <Typography component="strong" variant="inherit" color="textPrimary" sx={{ fontWeight: 600 }}>
              {headingOf({ property, holds })}.
            </Typography>{' '}
            {reason}
          </Typography>
        </Stack>
      ))}
    </Stack>
  );
}

export function MechanismCard({
  auctionId,
  mechanism,
  form,
  children,
}: {
  auctionId: string;
  mechanism: Description;
  form: RunForm;
  /** They go at the card's foot. */
  children?: ReactNode;
}): ReactElement {
  const { id, name, summary, parameters } = mechanism;
  const chosen = form.chosen.includes(mechanism);
  const typed = form.typed[id] ?? {};
  const Aid = FORM_AIDS[id];
  const wide = chosen && parameters.filter((parameter) => !parameter.rare).length > 3;
  return (
    <Paper
      component="section"
      aria-label={name}
      variant="outlined"
      sx={{
        p: 2,
        pt: 1,
        borderColor: chosen ? 'primary.main' : 'divider',
        [wide ? '&' : UNFOLDED]: WIDE,
      }}
    >
      <FormControlLabel
        control={<Checkbox checked={chosen} onChange={() => form.toggle(id)} />}
        label={name}
        slotProps={{ typography: { variant: 'h2', component: 'span' } }}
      />
      <Box sx={{ display: 'grid', gridTemplateColumns: '100%', gap: 1.5 }}>
        <Stack spacing={1.5}>
          <Typography variant="body2" sx={{ minHeight: 38 }}>
            {summary}
          </Typography>
          <Guarantees
            auctionId={auctionId}
            mechanism={id}
            parameters={problemOf(parameters, typed) ? {} : valuesOf(parameters, typed)}
          />
        </Stack>
        {chosen && (
          <Stack spacing={1.5} sx={{ pt: 1 }}>
            <ParameterFields
              parameters={parameters}
              typed={typed}
              onChange={(values) => form.type(id, values)}
            />
            {Aid && (
              <Aid
                auctionId={auctionId}
                seed={
                  problemOf([SEED], form.common) ? DEFAULT_SEED : Number(valuesOf([SEED], form.common).seed)
                }
                onFill={(texts) => form.type(id, { ...typed, ...texts })}
              />
            )}
          </Stack>
        )}
      </Box>
      {children}
    </Paper>
  );
}
