// Checks an experiment's form in the form's own words. The workbench would name the fields of its JSON.
import { at, InputError } from '../../shared/input/errors.ts';
import { BID_COUNT, GOOD_COUNT, SEED, TIME_LIMIT } from '../../shared/parameters/commonParameters.ts';
import { parseParameter } from '../../shared/parameters/parameters.ts';
import type { NumberParameter, Parameter } from '../../shared/parameters/parameters.ts';
import { listOf, MOST_CELLS, MOST_VALUES, valuesFrom } from '../../shared/studies/experiment.ts';
import type { Value } from '../../shared/studies/experiment.ts';
import { wholeNumbers } from '../../shared/text/wording.ts';
import { offerFor } from './draft.ts';
import type { Draft, Entry, Offer } from './draft.ts';

export type Offers = Readonly<Record<'auctions' | 'mechanisms', readonly Offer[]>>;

const SEED_COUNT: NumberParameter = { ...SEED, min: 1, max: MOST_CELLS };

function ensure(holds: boolean, problem: string): void {
  if (!holds) throw new InputError(problem);
}

function checkValue(parameter: Parameter, label: string, value: Value): void {
  ensure(String(value).trim() !== '', `${label} needs a value.`);
  parseParameter({ ...parameter, key: label }, value);
}

function valuesIn(label: string, text: string): readonly Value[] {
  const values = at(label, () => valuesFrom(text));
  const most = wholeNumbers(MOST_VALUES);
  if (typeof values === 'object' && 'points' in values) {
    const { points } = values;
    ensure(
      Number.isInteger(points) && points >= 2 && points <= MOST_VALUES,
      `${label}: a range has from 2 to ${most} points, as in “0 to 1 in 11”.`,
    );
  }
  ensure(listOf(values).length <= MOST_VALUES, `${label}: a list has at most ${most} values.`);
  return listOf(values);
}

function checkEntry({ texts }: Entry, parameters: readonly Parameter[]): void {
  const textOf = (key: string): string => (Object.hasOwn(texts, key) ? texts[key].trim() : '');
  for (const parameter of parameters) {
    const { key, label, onlyWith } = parameter;
    const text = textOf(key);
    ensure(text !== '' || (parameter !== GOOD_COUNT && parameter !== BID_COUNT), `${label} needs a value.`);
    if (text === '') continue;
    for (const value of key === 'timeLimit' ? [text] : valuesIn(label, text))
      checkValue(parameter, label, value);
    const other = parameters.find((each) => each.key === onlyWith?.key);
    if (!onlyWith || !other) continue;
    const chosen = valuesIn(other.label, textOf(other.key) || String(other.default));
    ensure(
      chosen.every((value) => onlyWith.values.includes(String(value))),
      `${label} needs ${other.label} to be one of ${onlyWith.values.join(', ')}.`,
    );
  }
}

/** Throws the first problem. */
export function checkDraft(draft: Draft, offers: Offers): void {
  ensure(draft.name.trim() !== '', 'Give the experiment a name.');
  if (!draft.seeds.includes(',')) checkValue(SEED_COUNT, 'Seeds', draft.seeds);
  else
    for (const seed of listOf(at('Seeds', () => valuesFrom(draft.seeds))))
      checkValue(SEED, 'Each seed', seed);
  checkValue(TIME_LIMIT, 'Seconds for each cell', draft.timeLimit);
  ensure(draft.auctions.length > 0, 'Add at least one auction.');
  ensure(draft.mechanisms.length > 0, 'Add at least one mechanism.');
  ensure(draft.measures.length > 0, 'Choose at least one measure.');
  for (const list of ['auctions', 'mechanisms'] as const) {
    for (const entry of draft[list]) {
      const offer = offerFor(entry, offers[list]);
      if (offer) at(offer.name, () => checkEntry(entry, offer.parameters));
    }
  }
}

/** Some problems only the workbench can find. It places them by a path such as `mechanisms[2]`. */
export function withEntryName(message: string, draft: Draft, offers: Offers): string {
  return message.replace(/^(auctions|mechanisms)\[(\d+)\]/, (path, list: keyof Offers, index: string) => {
    const entry = draft[list].at(Number(index));
    return entry ? (offerFor(entry, offers[list])?.name ?? entry.id) : path;
  });
}
