import { scaleLinear } from 'd3-scale';
import { kindOf, MAX_AMOUNT } from '../../shared/auction/auction.ts';
import type { Auction } from '../../shared/auction/auction.ts';
import { FIGURE_NAMES, figuresOf } from '../../shared/auction/constraints/limits/limit.ts';
import type { Limit } from '../../shared/auction/constraints/limits/limit.ts';
import { limitLabel } from '../../shared/auction/constraints/limits/limitText.ts';
import { sum } from '../../shared/numbers/amounts.ts';
import { labelOf, standsForAbove } from '../../shared/parameters/parameters.ts';
import type { Description, NumberParameter } from '../../shared/parameters/parameters.ts';
import { byBid } from '../components/Picker.tsx';
import type { Choice } from '../components/Picker.tsx';

/** The limits and defaults of the fields From and To, where they are not the study's own. */
type Ends = Readonly<Record<'from' | 'to', Partial<NumberParameter>>>;

export interface SweepChoice extends Choice {
  readonly quantity: Readonly<Record<string, string>>;
  ends(): Ends;
}

/** For a parameter whose own limit is too far off to be of interest. */
const USUAL_END = 100;

function amountsUpTo(most: number): Ends {
  const [, round] = scaleLinear([0, most || 1], [0, 1])
    .nice()
    .domain();
  return { from: { default: 0 }, to: { default: Math.min(round, MAX_AMOUNT) } };
}

function rangeOf({ kind, min, max, default: usual }: NumberParameter): Ends {
  const last = Math.min(max, usual ? 5 * usual : USUAL_END);
  const first = standsForAbove(min) ? Math.floor(min) + 0.01 : Math.max(min, 0);
  return { from: { kind, min, max, default: first }, to: { kind, min, max, default: last } };
}

/** A limit's cap and its floor, each over a range around its present figure. */
function limitChoices(limit: Limit, index: number): SweepChoice[] {
  const figures = figuresOf(limit);
  const sides = [
    ['limit', figures.find((each) => each.startsWith('max'))],
    ['floor', figures.find((each) => each.startsWith('min'))],
  ] as const;
  return sides.flatMap(([kind, figure]): SweepChoice[] => {
    if (!figure) return [];
    const quantity = { kind, limit: limitLabel(limit, index) };
    const { min = 0, max, minShare = 0, maxShare = 1 } = limit;
    const ranges = {
      max: [min, 2 * (max ?? 0) || 1],
      min: [0, max ?? (2 * min || 1)],
      maxShare: [minShare, 1],
      minShare: [0, maxShare],
    };
    const [from, to] = ranges[figure];
    const ends = (): Ends => ({ from: { default: from }, to: { default: Math.min(to, MAX_AMOUNT) } });
    return [
      {
        id: JSON.stringify(quantity),
        group: 'Limits',
        label: `${quantity.limit} (${FIGURE_NAMES[figure]})`,
        quantity,
        ends,
      },
    ];
  });
}

export function sweepChoices(
  { kind, goods, bids, rules }: Auction,
  { parameters }: Description,
): SweepChoice[] {
  const choice = (
    group: string,
    label: string,
    quantity: SweepChoice['quantity'],
    ends: SweepChoice['ends'],
  ): SweepChoice => ({ id: JSON.stringify(quantity), group, label, quantity, ends });
  const reserves = (): Ends =>
    amountsUpTo(
      bids.reduce(
        (most, { price, items }) =>
          items.length > 0 ? Math.max(most, price / sum(items.map(([, units]) => units))) : most,
        0,
      ),
    );
  return [
    ...parameters
      .filter((parameter): parameter is NumberParameter => 'min' in parameter)
      .map((parameter) =>
        choice('Parameters', labelOf(parameter), { kind: 'parameter', key: parameter.key }, () =>
          rangeOf(parameter),
        ),
      ),
    ...(rules.limits ?? []).flatMap(limitChoices),
    ...(kindOf({ kind }) !== 'sale'
      ? []
      : [
          choice('Reserves', 'Reserve of every good', { kind: 'reserve' }, reserves),
          ...goods.map(({ name }) =>
            choice('Reserves', `Reserve of ${name}`, { kind: 'reserve', good: name }, reserves),
          ),
        ]),
    ...byBid(bids).map(({ id, label }, index) =>
      choice('Bids', label, { kind: 'bid', bid: id }, () => amountsUpTo(2 * bids[index].price)),
    ),
  ];
}
