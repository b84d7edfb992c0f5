import ExpandLess from '@mui/icons-material/ExpandLess';
import ExpandMore from '@mui/icons-material/ExpandMore';
import { Box, Button, MenuItem, TextField } from '@mui/material';
import { useState } from 'react';
import type { ReactElement } from 'react';
import { applies, labelOf, standsForAbove, UNBOUNDED } from '../../shared/parameters/parameters.ts';
import type { Parameter } from '../../shared/parameters/parameters.ts';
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
  if (min === -UNBOUNDED) return max < BOUNDLESS ? `${help} ${max.toLocaleString('en-US')} or less.` : help;
  if (max < BOUNDLESS) return `${help} From ${min} to ${max.toLocaleString('en-US')}.`;
  return `${help} ${standsForAbove(min) ? `Above ${Math.floor(min)}` : `${min} or more`}.`;
}

function Field({
  parameter,
  text,
  problem,
  onChange,
}: {
  parameter: Parameter;
  text: string;
  problem?: string;
  onChange: (text: string) => void;
}): ReactElement {
  const choice = parameter.kind === 'choice' ? parameter : undefined;
  const choices = [
    ...(choice?.default === null ? [{ value: '', label: 'As the solver has it' }] : []),
    ...(choice?.several ? [{ value: 'none', label: 'None' }] : []),
    ...(choice?.choices ?? []),
  ];
  const standsAlone = (value?: string): boolean => value === '' || value === 'none';
  const joined = (values: readonly string[]): string =>
    standsAlone(values.at(-1))
      ? values[values.length - 1]
      : values.filter((value) => !standsAlone(value)).join();
  return (
    <TextField
      select={choice !== undefined}
      label={labelOf(parameter)}
      value={choice?.several ? text.split(',') : text}
      error={problem !== undefined}
      helperText={problem ?? helpOf(parameter)}
      onChange={({ target: { value } }) => onChange(joined([value].flat()))}
      slotProps={{ inputLabel: { shrink: true }, select: { multiple: choice?.several, displayEmpty: true } }}
    >
      {choice &&
        choices.map(({ value, label }) => (
          <MenuItem key={value} value={value}>
            {label}
          </MenuItem>
        ))}
    </TextField>
  );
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
          applies(parameter, typed) &&
          (unfolded || !parameter.rare || problems[index]) && (
            <Field
              key={parameter.key}
              parameter={parameter}
              text={textOf(parameter, typed)}
              problem={problems[index]}
              onChange={(text) => onChange({ ...typed, [parameter.key]: text })}
            />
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
