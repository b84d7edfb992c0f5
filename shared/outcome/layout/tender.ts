// The pieces of an outcome's document that are a tender's own.
import { byName } from '../../auction/auction.ts';
import type { Package } from '../../auction/auction.ts';
import { packageText } from '../../auction/packageText.ts';
import { say } from '../../document/document.ts';
import type { TableBlock } from '../../document/document.ts';
import { difference, sum, tidy } from '../../numbers/amounts.ts';
import type { Cell } from '../../text/csvText.ts';
import { counted } from '../../text/wording.ts';
import { packageOf, shareOfBound } from '../outcome.ts';
import { outsideCostOf } from '../tenderOutcome.ts';
import { tableOf } from './blocks.ts';
import type { Figure, OutcomeBlock, Showing } from './blocks.ts';

export function tenderTotals({ auction, outcome }: Pick<Showing, 'auction' | 'outcome'>): Cell[][] {
  const { status, welfare, objective, bound, revenue, savings, unmet } = outcome;
  const outside = outsideCostOf(auction.goods, unmet);
  return [
    ['Total cost', welfare],
    ...(objective === welfare ? [] : [['With bonuses and penalties', objective]]),
    ...(status === 'optimal' ? [] : [['Bound', bound]]),
    ['Spend', revenue],
    ...(outside > 0 ? [['Outside costs', outside]] : []),
    ...(savings === undefined ? [] : [['Savings', savings]]),
  ];
}

export function tenderHeadline({ auction: { goods }, outcome, money }: Showing): OutcomeBlock[] {
  const { status, welfare, objective, bound, revenue, savings, unmet = {}, winners, seconds } = outcome;
  const [outside, left] = [outsideCostOf(goods, unmet), Object.keys(unmet).length];
  const baseline = sum(goods.map(({ supply, baseline: each = 0 }) => supply * each));
  const share = status === 'optimal' ? undefined : shareOfBound(outcome);
  const figures: (Figure | false)[] = [
    {
      label: 'Spend',
      value: money.full(revenue),
      detail: outside > 0 ? `And ${money.full(outside)} outside` : 'Paid to the suppliers',
    },
    savings !== undefined && {
      label: 'Savings',
      value: money.full(savings),
      detail: `${baseline > 0 ? `${((100 * savings) / baseline).toFixed(1)}% of` : 'Against'} the baseline`,
    },
    {
      label: 'Total cost',
      value: money.full(welfare),
      detail: objective === welfare ? 'At the prices bid' : `${money.full(objective)} as evaluated`,
    },
    {
      label: 'Suppliers',
      value: String(winners.length),
      detail: `${goods.length - left} of ${counted(goods.length, 'lot')} covered`,
    },
    share !== undefined && {
      label: 'Bound, against the cost',
      value: share,
      detail: `No award is below ${money.full(bound)}`,
    },
    { label: 'Time', value: `${seconds.toFixed(2)} s`, detail: 'Rechecked against the bids' },
  ];
  return [{ kind: 'figures', figures: figures.filter((figure) => figure !== false) }];
}

export function unmetSentence({
  unmet = {},
}: Pick<Showing['outcome'], 'unmet'>): OutcomeBlock & { kind: 'text' } {
  const left = Object.entries(unmet);
  return left.length > 0
    ? say`Not bought from any supplier: ${packageText(left)}.`
    : say`The whole demand is covered.`;
}

export const unmetDemand = ({ outcome }: Showing): OutcomeBlock[] => [unmetSentence(outcome)];

interface Line {
  readonly lot: string;
  readonly supplier: string;
  readonly units: number;
  readonly spend: number | null;
}

/** A supplier's payment is spread over its bids by their prices, and over a bid's lots by their baselines, or else by units. */
function linesOf({
  auction: { goods, bids = [] },
  outcome: { winners, unmet = {} },
}: Pick<Showing, 'auction' | 'outcome'>): Line[] {
  const [lots, bidOf] = [byName(goods), new Map(bids.map((bid) => [bid.id, bid]))];
  const sharesOf = (items: Package): number[] => {
    const hasBaselines = items.every(([lot]) => lots.get(lot)?.baseline);
    const weights = items.map(([lot, units]) => units * (hasBaselines ? (lots.get(lot)?.baseline ?? 0) : 1));
    return weights.map((weight) => weight / sum(weights));
  };
  const awarded = winners.flatMap((winner) => {
    const won = winner.bids.flatMap((id) => bidOf.get(id) ?? []);
    const [spent, total] = [new Map<string, number>(), sum(won.map(({ price }) => price))];
    for (const { items, price } of won)
      sharesOf(items).forEach((share, place) =>
        spent.set(
          items[place][0],
          (spent.get(items[place][0]) ?? 0) + share * (total > 0 ? price / total : 1 / won.length),
        ),
      );
    return packageOf(winner).map(([lot, units]) => ({
      lot,
      supplier: winner.bidder,
      units,
      spend: winner.payment === null ? null : tidy(winner.payment * (spent.get(lot) ?? 0)),
    }));
  });
  const outside = Object.entries(unmet).map(([lot, units]) => ({
    lot,
    supplier: '(outside)',
    units,
    spend: tidy(units * (lots.get(lot)?.outsideCost ?? 0)),
  }));
  const byLot = Map.groupBy([...awarded, ...outside], ({ lot }) => lot);
  return goods.flatMap(({ name }) => byLot.get(name) ?? []);
}

/** It has amounts only where the bids are at hand, which is everywhere but in the application. */
export function awardByLot(showing: Pick<Showing, 'auction' | 'outcome'>): TableBlock {
  const { goods, bids } = showing.auction;
  const [lots, lines] = [byName(goods), linesOf(showing)];
  const supplied = new Map(
    Array.from(
      Map.groupBy(lines, ({ lot }) => lot),
      ([lot, own]) => [lot, sum(own.map(({ units }) => units))],
    ),
  );
  // Where more is bought than is needed, the lot's baseline is still counted once.
  const baselineOf = ({ lot, units }: Line): number | null => {
    const { baseline, supply = 0 } = lots.get(lot) ?? {};
    return baseline === undefined ? null : tidy((baseline * supply * units) / (supplied.get(lot) ?? 1));
  };
  const savingOf = (line: Line): number | null =>
    line.spend === null || baselineOf(line) === null ? null : difference(baselineOf(line) ?? 0, line.spend);
  const hasBaselines = bids !== undefined && goods.some(({ baseline }) => baseline !== undefined);
  return tableOf(
    'The award by lot',
    lines,
    [
      ['Lot', ({ lot }) => lot],
      ['Supplier', ({ supplier }) => supplier],
    ],
    [
      ['Units', ({ units }) => String(units)],
      bids !== undefined && ['Spend', ({ spend }) => spend],
      hasBaselines && ['Baseline', baselineOf],
      hasBaselines && ['Saving', savingOf],
    ],
  );
}

export const byLot = (showing: Showing): OutcomeBlock[] => [{ ...awardByLot(showing), subject: 'lots' }];
