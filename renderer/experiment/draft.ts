// An experiment as it is typed: every value is still text.
import { at } from '../../shared/errors.ts';
import {
  USUAL_MEASURES,
  USUAL_SEEDS,
  USUAL_TIME_LIMIT,
  valuesFrom,
  valuesText,
} from '../../shared/experiment.ts';
import type { Experiment, Factors } from '../../shared/experiment.ts';
import { typedNumber } from '../../shared/numberText.ts';

/** A distribution, a stored auction or a mechanism. */
export interface Entry {
  readonly id: string;
  readonly stored?: boolean;
  readonly texts: Readonly<Record<string, string>>;
}

export interface Draft extends Pick<Experiment, 'name' | 'measures' | 'along' | 'untilLimit'> {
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

export function draftOf({ auctions, mechanisms, seeds, timeLimit, ...rest }: Experiment): Draft {
  return {
    ...rest,
    auctions: auctions.map((entry) => {
      if ('auction' in entry)
        return { id: entry.auction, stored: true, texts: textsOf({ timeLimit: entry.timeLimit }) };
      const { distribution, parameters, ...size } = entry;
      return { id: distribution, texts: textsOf({ ...size, ...parameters }) };
    }),
    mechanisms: mechanisms.map(({ mechanism, parameters = {} }) => ({
      id: mechanism,
      texts: textsOf(parameters),
    })),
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

/** Throws where a text cannot be read. The workbench checks the rest. */
export function descriptionOf({ auctions, mechanisms, seeds, timeLimit, ...rest }: Draft): object {
  const seedOf = (text: unknown): number => typedNumber(String(text), 'seed');
  return {
    ...rest,
    auctions: auctions.map((entry) => {
      const { goods, bids, bidders, timeLimit: own, ...parameters } = factorsOf(entry) as Partial<Factors>;
      const limit = own === undefined ? undefined : typedNumber(entry.texts.timeLimit, 'time limit');
      return entry.stored
        ? { auction: entry.id, timeLimit: limit }
        : { distribution: entry.id, goods, bids, bidders, parameters, timeLimit: limit };
    }),
    mechanisms: mechanisms.map((entry) => ({ mechanism: entry.id, parameters: factorsOf(entry) })),
    seeds: seeds.includes(',') ? [at('Seeds', () => valuesFrom(seeds))].flat().map(seedOf) : seedOf(seeds),
    timeLimit: typedNumber(timeLimit, 'time limit'),
  };
}
