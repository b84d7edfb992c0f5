import ExpandLess from '@mui/icons-material/ExpandLess';
import ExpandMore from '@mui/icons-material/ExpandMore';
import { Box, Button, MenuItem, TextField } from '@mui/material';
import { useState } from 'react';
import type { ReactElement } from 'react';
import type { Parameter } from '../../shared/parameters.ts';
import { problemOf, textOf } from './parameterForm.ts';
import type { Typed } from './parameterForm.ts';

interface Props {
  readonly parameters: readonly Parameter[];
  readonly typed: Typed;
  readonly onChange: (typed: Typed) => void;
}

/** A limit from here up only keeps the arithmetic sound, and would clutter the help. */
const BOUNDLESS = 1e12;

function helpOf(parameter: Parameter): string {
  if (parameter.kind === 'choice' || parameter.kind === 'text') return parameter.help;
  const { help, min, max } = parameter;
  if (max < BOUNDLESS) return `${help} From ${min} to ${max.toLocaleString('en-US')}.`;
  return `${help} ${Number.isInteger(min) ? `${min} or more` : 'Above 0'}.`;
}

/** A form made from the parameters' own descriptions. */
export function ParameterFields({ parameters, typed, onChange }: Props): ReactElement {
  const [unfolded, setUnfolded] = useState(false);
  const problems = parameters.map((parameter) => problemOf([parameter], typed));
  return (
    <Box
      sx={{
        display: 'grid',
        gridTemplateColumns: 'repeat(auto-fill, minmax(230px, 1fr))',
        gap: 2,
        alignItems: 'start',
      }}
    >
      {parameters.map(
        (parameter, index) =>
          (unfolded || !parameter.rare || problems[index]) && (
            <TextField
              key={parameter.key}
              select={parameter.kind === 'choice'}
              label={parameter.symbol ? `${parameter.label}, ${parameter.symbol}` : parameter.label}
              value={textOf(parameter, typed)}
              error={problems[index] !== undefined}
              helperText={problems[index] ?? helpOf(parameter)}
              onChange={(event) => onChange({ ...typed, [parameter.key]: event.target.value })}
              slotProps={{ inputLabel: { shrink: true } }}
            >
              {parameter.kind === 'choice' &&
                parameter.choices.map(({ value, label }) => (
                  <MenuItem key={value} value={value}>
                    {label}
                  </MenuItem>
                ))}
            </TextField>
          ),
      )}
      {parameters.some((parameter) => parameter.rare) && (
        <Button
          aria-expanded={unfolded}
          endIcon={unfolded ? <ExpandLess /> : <ExpandMore />}
          onClick={() => setUnfolded(!unfolded)}
          sx={{ justifySelf: 'start' }}
        >
          {unfolded ? 'Fewer options' : 'More options'}
        </Button>
      )}
    </Box>
  );
}
