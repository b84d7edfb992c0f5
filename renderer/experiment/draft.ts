// An experiment as it is typed: every value is still text.
import { at } from '../../shared/input/errors.ts';
import { typedNumber } from '../../shared/numbers/numberText.ts';
import type { Parameter } from '../../shared/parameters/parameters.ts';
import {
  listOf,
  USUAL_MEASURES,
  USUAL_SEEDS,
  USUAL_TIME_LIMIT,
  valuesFrom,
  valuesText,
} from '../../shared/studies/experiment.ts';
import type { Experiment, Factors } from '../../shared/studies/experiment.ts';

/** A distribution, a stored auction or a mechanism. */
export interface Entry {
  readonly id: string;
  readonly stored?: boolean;
  readonly texts: Readonly<Record<string, string>>;
}

/** What can be added to a list of entries. */
export interface Offer {
  readonly entry: Entry;
  readonly name: string;
  readonly parameters: readonly Parameter[];
}

export function offerFor(entry: Entry, offers: readonly Offer[]): Offer | undefined {
  return offers.find(({ entry: { id, stored } }) => id === entry.id && stored === entry.stored);
}

export interface Draft extends Pick<Experiment, 'name' | 'measures' | 'along' | 'untilLimit' | 'published'> {
  readonly auctions: readonly Entry[];
  readonly mechanisms: readonly Entry[];
  readonly seeds: string;
  readonly timeLimit: string;
}

export const USUAL_SIZE = { goods: '20', bids: '100' };

export const FIRST_DRAFT: Draft = {
  name: 'Experiment',
  auctions: [{ id: 'decay', texts: USUAL_SIZE }],
  mechanisms: ['core', 'vcg', 'greedy'].map((id) => ({ id, texts: {} })),
  seeds: String(USUAL_SEEDS),
  timeLimit: String(USUAL_TIME_LIMIT),
  measures: USUAL_MEASURES,
};

export const textsOf = (factors: Partial<Factors>): Entry['texts'] =>
  Object.fromEntries(
    Object.entries(factors).flatMap(([key, values]) =>
      values === undefined ? [] : [[key, valuesText(values)]],
    ),
  );

export function entriesOf(mechanisms: Experiment['mechanisms']): readonly Entry[] {
  return mechanisms.map(({ mechanism, parameters = {} }) => ({ id: mechanism, texts: textsOf(parameters) }));
}

export function mechanismsOf(entries: readonly Entry[]): Experiment['mechanisms'] {
  return entries.map((entry) => ({ mechanism: entry.id, parameters: factorsOf(entry) }));
}

/** Games have a form of their own, and are left out. */
export function draftOf({ auctions, mechanisms, seeds, timeLimit, ...rest }: Experiment): Draft {
  return {
    ...rest,
    auctions: auctions.flatMap((entry) => {
      if ('game' in entry || 'world' in entry) return [];
      if ('auction' in entry)
        return { id: entry.auction, stored: true, texts: textsOf({ timeLimit: entry.timeLimit }) };
      const { distribution, parameters, ...size } = entry;
      return { id: distribution, texts: textsOf({ ...size, ...parameters }) };
    }),
    mechanisms: entriesOf(mechanisms),
    // A list of one needs its comma, or it would be a count.
    seeds: typeof seeds === 'number' ? String(seeds) : `${seeds.join(', ')}${seeds.length === 1 ? ',' : ''}`,
    timeLimit: String(timeLimit),
  };
}

/** What was left empty keeps its default. */
function factorsOf({ id, texts }: Entry): Factors {
  const filled = Object.entries(texts).filter(([, text]) => text.trim() !== '');
  return Object.fromEntries(filled.map(([key, text]) => [key, at(`${id}, ${key}`, () => valuesFrom(text))]));
}

/** The form has no field for the charts' axis, so one that it inherited is dropped once it no longer applies. */
function axisOf({ along, untilLimit, auctions, mechanisms }: Draft): string | undefined {
  if (along === undefined || along === 'none' || along === 'step') return along;
  if (along === 'time') return untilLimit ? along : undefined;
  const valuesIn = (entries: readonly Entry[]): unknown[] =>
    entries
      .map(factorsOf)
      .flatMap((factors) => (Object.hasOwn(factors, along) ? listOf(factors[along]).map(Number) : []));
  return [auctions, mechanisms].some((entries) => new Set(valuesIn(entries)).size > 1) ? along : undefined;
}

/** Throws where a text cannot be read. The workbench checks the rest. */
export function descriptionOf(draft: Draft): object {
  const { auctions, mechanisms, seeds, timeLimit, ...rest } = draft;
  const seedOf = (text: unknown): number => typedNumber(String(text), 'seed');
  return {
    ...rest,
    along: axisOf(draft),
    auctions: auctions.map((entry) => {
      const { goods, bids, bidders, timeLimit: own, ...parameters } = factorsOf(entry) as Partial<Factors>;
      const limit = own === undefined ? undefined : typedNumber(entry.texts.timeLimit, 'time limit');
      return entry.stored
        ? { auction: entry.id, timeLimit: limit }
        : { distribution: entry.id, goods, bids, bidders, parameters, timeLimit: limit };
    }),
    mechanisms: mechanismsOf(mechanisms),
    seeds: seeds.includes(',') ? [at('Seeds', () => valuesFrom(seeds))].flat().map(seedOf) : seedOf(seeds),
    timeLimit: typedNumber(timeLimit, 'time limit'),
  };
}
