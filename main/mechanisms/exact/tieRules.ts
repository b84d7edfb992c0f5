// Chooses among tied allocations: by the tie-breaks in their order, and then by the draw.
import { weightOf } from '../../../shared/auction/attributes.ts';
import { isTender } from '../../../shared/auction/auction.ts';
import type { Package } from '../../../shared/auction/auction.ts';
import { THE_DRAW, tieBreakText } from '../../../shared/auction/tieBreaks.ts';
import type { TieBreak } from '../../../shared/auction/tieBreaks.ts';
import { commonDivisor, sum, wholeScale } from '../../../shared/numbers/amounts.ts';
import type { Market } from '../../market/market.ts';
import { OUTSIDE } from '../../market/marketTypes.ts';
import { renumbered } from '../../solver/conditions/conditions.ts';
import { ascending, buildModel, entriesOf, valueOf } from '../../solver/packingModel.ts';
import type { Packing, PackingModel } from '../../solver/packingModel.ts';
import type { Optimum, Solve } from '../../solver/solver.ts';
import type { WarmStart } from '../../solver/warmStart.ts';
import { drawAmongTies, tieBreakOf } from './drawAmongTies.ts';
import { favoursAgainst, isTied } from './isTied.ts';

/** Tie-breaks share one solve while their scores, stacked on each other, leave the draw its digits. */
const MOST_RANK = 1e9;

/** A market in which every tie-break is a sum over the chosen columns. */
interface Scored {
  readonly model: PackingModel;
  /** The market's column for each of these. */
  readonly sources: readonly number[];
  /** By tie-break: each column's whole score, of which more is better, and how far two totals can differ. */
  readonly scores: readonly { readonly of: Float64Array; readonly range: number }[];
}

/** An OR bidder must count as one winner, so each of its bids gets a twin that counts, and only one twin can win. */
function withTwins({ model, bids }: Market, lists: readonly (readonly number[])[]): PackingModel {
  const capacities = [...model.capacities];
  const columns = [...bids.keys(), ...lists.flat()].map((column) => entriesOf(model, column));
  const copies = bids.map((_, column) => [column]);
  let twin = bids.length;
  for (const own of lists) {
    const counted = capacities.push(1) - 1;
    for (const column of own) {
      const once = capacities.push(1) - 1;
      columns[column].push([once, 1]);
      copies[column].push(twin);
      columns[twin++].push([counted, 1], [once, 1]);
    }
  }
  const conditions = model.conditions?.map((condition) => renumbered(condition, (column) => copies[column]));
  return { ...buildModel(capacities, columns, model.sharedRows), conditions, isTender: model.isTender };
}

/** Each bid's measure as a whole number, and the most that an allocation can have. */
function measured({ auction, bids }: Market, measure: string): { amounts: number[]; most: number } {
  const scale = wholeScale(auction.goods.map((good) => weightOf(good, measure)));
  const whole = auction.goods.map((good) => Math.round(scale * weightOf(good, measure)));
  const unit = commonDivisor(whole);
  const weights = new Map(auction.goods.map(({ name }, index) => [name, whole[index] / unit]));
  const amountOf = (items: Package): number =>
    sum(items.map(([good, units]) => units * (weights.get(good) ?? 0)));
  const amounts = bids.map(({ bidder, items }) => (bidder === OUTSIDE ? 0 : amountOf(items)));
  // A tender may buy more than its demand, and has columns that are no bids.
  if (isTender(auction)) return { amounts, most: sum(amounts) + bids.length };
  return {
    amounts,
    most: Math.min(amountOf(auction.goods.map(({ name, supply }) => [name, supply])), sum(amounts)),
  };
}

function scored(market: Market, tieBreaks: readonly TieBreak[]): Scored {
  const { bids, columnsOf, orBidders } = market;
  const twinned = tieBreaks.some(({ measure }) => measure === 'winners')
    ? [...columnsOf].flatMap(([bidder, own]) => (own.length > 1 && orBidders.has(bidder) ? [own] : []))
    : [];
  const uncounted = new Set(twinned.flat());
  const sources = [...bids.keys(), ...uncounted];
  const scores = tieBreaks.map(({ prefer, measure }) => {
    const { amounts, most } = measured(market, measure === 'winners' ? 'units' : measure);
    if (measure === 'winners')
      return {
        of: Float64Array.from(sources, (source, column) =>
          Number(!uncounted.has(column) && bids[source].bidder !== OUTSIDE),
        ),
        range: Math.min(most, columnsOf.size),
      };
    return {
      of: Float64Array.from(sources, (source) => (prefer === 'most' ? 1 : -1) * amounts[source]),
      range: most,
    };
  });
  return { model: twinned.length > 0 ? withTwins(market, twinned) : market.model, sources, scores };
}

interface Ties {
  readonly solve: Solve;
  readonly market: Market;
  readonly optimal: Packing;
  readonly warm?: WarmStart;
  readonly onInexact: () => void;
}

/** The optimal allocation that the tie-breaks prefer, and among those the one with the highest total of `draws`. */
async function preferred(
  { solve, market, optimal, warm, onInexact }: Ties,
  tieBreaks: readonly TieBreak[],
  draws: Float64Array,
): Promise<Packing> {
  const { sources, scores, model: unpinned } = scored(market, tieBreaks);
  const values = Float64Array.from(sources, (source) => market.values[source]);
  const mostBids = Math.min(measured(market, 'units').most, market.bids.length);
  let [model, best, open] = [unpinned, optimal, scores];
  const bestBy = (ranks: Float64Array): Promise<Packing> =>
    drawAmongTies(solve, model, values, ranks, best, {
      warm: model === market.model ? warm : undefined,
      onInexact,
    });

  // A score with a wide range, such as a population, is settled alone, and then kept as a condition.
  while (open.length > 0 && open.reduce((rank, { range }) => rank * (range + 1), mostBids + 1) > MOST_RANK) {
    const { of } = open[0];
    best = await bestBy(of);
    const kept = {
      terms: [...of.entries()].filter(([, score]) => score !== 0),
      anyOf: [],
      min: valueOf(best, of),
    };
    model = { ...model, conditions: [...(model.conditions ?? []), kept] };
    open = open.slice(1);
  }
  // The least step of each tie-break outweighs all that comes after it.
  const ranks = Float64Array.from(sources, (source) => draws[source]);
  let step = mostBids + 1;
  for (const { of, range } of open.toReversed()) {
    of.forEach((score, column) => (ranks[column] += step * score));
    step *= range + 1;
  }
  return ascending((await bestBy(ranks)).map((column) => sources[column]));
}

/** The first tie-break after which no rival to the chosen allocation is left. */
async function deciderOf(ties: Ties, tieBreaks: readonly TieBreak[], chosen: Packing): Promise<string> {
  const favours = favoursAgainst(chosen, ties.market.values);
  for (const [index, tieBreak] of tieBreaks.entries()) {
    const rival = await preferred({ ...ties, optimal: chosen }, tieBreaks.slice(0, index + 1), favours);
    if (rival.every((column) => chosen.includes(column))) return tieBreakText(tieBreak);
  }
  return THE_DRAW;
}

/** `ties.optimal` is the packing of `solution`, with whatever bids of no net value still fit. */
export async function settleTies(
  ties: Ties,
  solution: Optimum,
  tieBreaks: readonly TieBreak[],
  seed: number,
): Promise<{ allocation: Packing; tied: boolean; decidedBy?: string }> {
  const { solve, market, optimal, onInexact } = ties;
  const hasRival = await isTied(solve, market, solution, optimal, onInexact);
  // A bid at its reserve beats the seller without a tie, unless the least of something is preferred.
  const mayShrink =
    tieBreaks.some(({ prefer }) => prefer === 'least') &&
    optimal.some((column) => market.values[column] === 0);
  if (!hasRival && !mayShrink) return { allocation: optimal, tied: false };
  const draws = Float64Array.from(market.bids, (bid) => tieBreakOf(bid.id, seed));
  const allocation = await preferred(ties, tieBreaks, draws);
  const tied = hasRival || allocation.length < optimal.length;
  if (!tied || tieBreaks.length === 0) return { allocation, tied };
  return { allocation, tied, decidedBy: await deciderOf(ties, tieBreaks, allocation) };
}
