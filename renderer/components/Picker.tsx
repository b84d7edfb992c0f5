import { Autocomplete, TextField } from '@mui/material';
import type { AutocompleteRenderInputParams, SxProps } from '@mui/material';
import type { ReactElement } from 'react';
import type { Bid } from '../../shared/auction.ts';
import { bidText } from '../../shared/scenario.ts';

const MOST_LISTED = 100;
const MOST_TAGS = 12;

export interface Choice {
  readonly id: string;
  readonly label: string;
  readonly group?: string;
}

export const byName = (rows: readonly { readonly name: string }[]): Choice[] =>
  rows.map(({ name }) => ({ id: name, label: name }));
export const byBid = (bids: readonly Bid[]): Choice[] =>
  bids.map((bid) => ({ id: bid.id, label: `${bidText(bid)}, at ${bid.price}` }));

interface Props<Value> {
  readonly label: string;
  readonly choices: readonly Choice[];
  readonly value: Value;
  readonly onChange: (value: Value) => void;
  readonly help?: string;
  readonly sx?: SxProps;
}

function commonTo({ label, choices, help, sx }: Omit<Props<never>, 'value' | 'onChange'>): {
  options: readonly Choice[];
  sx?: SxProps;
  groupBy?: (choice: Choice) => string;
  getOptionKey: (choice: Choice) => string;
  isOptionEqualToValue: (a: Choice, b: Choice) => boolean;
  filterOptions: (all: Choice[], state: { inputValue: string }) => Choice[];
  renderInput: (field: AutocompleteRenderInputParams) => ReactElement;
} {
  const helperText = [help, choices.length > MOST_LISTED && `Type to see more than the first ${MOST_LISTED}.`]
    .filter(Boolean)
    .join(' ');
  return {
    options: choices,
    sx,
    groupBy: choices.at(0)?.group === undefined ? undefined : (choice) => choice.group ?? '',
    getOptionKey: (choice) => choice.id,
    isOptionEqualToValue: (a, b) => a.id === b.id,
    filterOptions: (all, { inputValue }) =>
      all
        .filter((choice) => choice.label.toLowerCase().includes(inputValue.toLowerCase()))
        .slice(0, MOST_LISTED),
    renderInput: (field) => <TextField {...field} label={label} helperText={helperText} />,
  };
}

const choiceOf = (choices: readonly Choice[], id: string): Choice =>
  choices.find((choice) => choice.id === id) ?? { id, label: id };

/** One of a list that may be very long. */
export function Picker(props: Props<string | undefined>): ReactElement {
  const { choices, value, onChange } = props;
  return (
    <Autocomplete
      {...commonTo(props)}
      size="small"
      autoHighlight
      value={value === undefined ? null : choiceOf(choices, value)}
      onChange={(_, choice) => onChange(choice?.id)}
    />
  );
}

export function MultiPicker(props: Props<readonly string[]>): ReactElement {
  const { choices, value, onChange } = props;
  return (
    <Autocomplete
      {...commonTo(props)}
      multiple
      limitTags={MOST_TAGS}
      size="small"
      autoHighlight
      value={value.map((id) => choiceOf(choices, id))}
      onChange={(_, chosen) => onChange(chosen.map(({ id }) => id))}
    />
  );
}
