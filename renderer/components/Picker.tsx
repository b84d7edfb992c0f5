import { Autocomplete, TextField } from '@mui/material';
import type { AutocompleteRenderInputParams, SxProps } from '@mui/material';
import { useEffect, useRef, useState } from 'react';
import type { FocusEvent, ReactElement } from 'react';
import type { Bid } from '../../shared/auction/auction.ts';
import { bidText } from '../../shared/auction/scenario.ts';
import { choiceMeant, choicesMatching, unmatchedText } from './choices.ts';

const MOST_LISTED = 100;
const MOST_TAGS = 12;

export interface Choice {
  readonly id: string;
  readonly label: string;
  readonly group?: string;
}

const labelOf = (choice: Choice): string => choice.label;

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

function commonTo(
  { label, choices, help, sx }: Omit<Props<never>, 'value' | 'onChange'>,
  problem?: string,
): {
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
    filterOptions: (all, { inputValue }) => choicesMatching(all, inputValue, labelOf).slice(0, MOST_LISTED),
    renderInput: (field) => (
      <TextField {...field} label={label} error={problem !== undefined} helperText={problem ?? helperText} />
    ),
  };
}

const choiceOf = (choices: readonly Choice[], id: string): Choice =>
  choices.find((choice) => choice.id === id) ?? { id, label: id };

/** One of a list that may be very long. A name that is typed and left is taken. */
export function Picker(props: Props<string | undefined>): ReactElement {
  const { choices, value, onChange } = props;
  const takeTyped = ({ target }: FocusEvent): void => {
    const typed = target instanceof HTMLInputElement ? target.value : '';
    if (value !== undefined && typed === choiceOf(choices, value).label) return;
    const choice = choiceMeant(choices, typed, labelOf);
    if (choice) onChange(choice.id);
  };
  return (
    <Autocomplete
      {...commonTo(props)}
      onBlur={takeTyped}
      size="small"
      autoHighlight
      value={value === undefined ? null : choiceOf(choices, value)}
      onChange={(_, choice) => onChange(choice?.id)}
    />
  );
}

/** A name that is typed and left is taken. Text that names no one choice stays, and holds its form back. */
export function MultiPicker(props: Props<readonly string[]>): ReactElement {
  const { choices, value, onChange } = props;
  const [typed, setTyped] = useState('');
  const [problem, setProblem] = useState<string>();
  const field = useRef<HTMLDivElement>(null);
  useEffect(() => field.current?.querySelector('input')?.setCustomValidity(problem ?? ''), [problem]);
  const type = (text: string): void => {
    setTyped(text);
    setProblem(undefined);
  };
  const takeTyped = (): void => {
    if (typed.trim() === '') return;
    const choice = choiceMeant(choices, typed, labelOf);
    if (!choice) return setProblem(unmatchedText(typed, choicesMatching(choices, typed, labelOf).length));
    if (!value.includes(choice.id)) onChange([...value, choice.id]);
    type('');
  };
  return (
    <Autocomplete
      {...commonTo(props, problem)}
      ref={field}
      multiple
      limitTags={MOST_TAGS}
      size="small"
      autoHighlight
      clearOnBlur={false}
      inputValue={typed}
      onInputChange={(_, text, reason) => reason !== 'reset' && type(text)}
      onBlur={takeTyped}
      value={value.map((id) => choiceOf(choices, id))}
      onChange={(_, chosen) => {
        onChange(chosen.map(({ id }) => id));
        type('');
      }}
    />
  );
}
