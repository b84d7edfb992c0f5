import { scaleLinear } from 'd3-scale';
import { MAX_AMOUNT } from '../../shared/auction/auction.ts';
import type { Auction } from '../../shared/auction/auction.ts';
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

export function sweepChoices({ goods, bids }: Auction, { parameters }: Description): SweepChoice[] {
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
    choice('Reserves', 'Reserve of every good', { kind: 'reserve' }, reserves),
    ...goods.map(({ name }) =>
      choice('Reserves', `Reserve of ${name}`, { kind: 'reserve', good: name }, reserves),
    ),
    ...byBid(bids).map(({ id, label }, index) =>
      choice('Bids', label, { kind: 'bid', bid: id }, () => amountsUpTo(2 * bids[index].price)),
    ),
  ];
}
