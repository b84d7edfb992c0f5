import { byName } from '../../../shared/auction/auction.ts';
import type { ParameterValues } from '../../../shared/outcome/outcome.ts';
import { findById } from '../../../shared/parameters/parameters.ts';
import type { Parameter } from '../../../shared/parameters/parameters.ts';
import type { Market } from '../../market/market.ts';
import { CRITERIA } from '../../solver/criteria.ts';

const EXPONENT = {
  rare: true,
  kind: 'number',
  min: 0,
  help: 'Only the two general criteria use it.',
} as const;

export const CRITERION_PARAMETERS: readonly Parameter[] = [
  {
    key: 'criterion',
    label: 'Ranking criterion',
    help: "How bids are ranked. The numbers are those of Gonen and Lehmann's equations. A share is the units of a good over its supply.",
    kind: 'choice',
    choices: CRITERIA.map(({ id, label }) => ({ value: id, label })),
    default: 'sqrt',
  },
  { ...EXPONENT, key: 'l', symbol: 'l', label: 'Inner exponent', max: 8, default: 1 },
  { ...EXPONENT, key: 'm', symbol: 'm', label: 'Outer exponent', max: 2, default: 0.5 },
];

export function criterionOf(parameters: ParameterValues): { shares: boolean; l: number; m: number } {
  const criterion = findById(CRITERIA, String(parameters.criterion), 'criterion');
  const { shares = false, l = Number(parameters.l), m = Number(parameters.m) } = criterion;
  return { shares, l, m };
}

/** An exponent at its default is in every run's parameters, so only another value shows that one was meant. */
export function idleExponentWarnings(parameters: ParameterValues): string[] {
  const used = criterionOf(parameters);
  return CRITERION_PARAMETERS.flatMap(({ key, default: usual }) =>
    (key === 'l' || key === 'm') && parameters[key] !== usual && parameters[key] !== used[key]
      ? `${key}=${parameters[key]} went unused, as criterion=${parameters.criterion} has ${key} = ${used[key]}. Only general and general-shares take it.`
      : [],
  );
}

/** What each bid's price is divided by. It is computed once, from the initial supplies. */
export function divisorsOf(
  { auction, bids }: Market,
  { shares, l, m }: ReturnType<typeof criterionOf>,
): Float64Array {
  const goods = byName(auction.goods);
  return Float64Array.from(bids, ({ items }) => {
    const terms = items.map(
      ([good, units]) => (shares ? units / (goods.get(good)?.supply ?? 1) : units) ** l,
    );
    return terms.sort((a, b) => a - b).reduce((a, b) => a + b) ** m;
  });
}
