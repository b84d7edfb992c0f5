import { InputError } from '../../input/errors.ts';
import { commonDivisor } from '../../numbers/amounts.ts';
import { byName } from '../auction.ts';
import type { Auction } from '../auction.ts';
import type { ConstraintRow } from './constraintKind.ts';
import { constraintsIn } from './constraints.ts';
import type { NamedConstraint } from './constraints.ts';

/** A bid's index in the auction, and its coefficient in a row. */
export type Term = readonly [bid: number, coefficient: number];

/** A constraint's row with its terms listed. It has the shape of a solver's condition, with bids for columns. */
export interface ListedRow extends Pick<ConstraintRow, 'bidders' | 'min' | 'max'> {
  /** The constraint that states the row. */
  readonly source: NamedConstraint;
  /** None is zero. */
  readonly terms: readonly Term[];
  /** The tallies of which several bids could win together. The others are among the terms. */
  readonly anyOf: readonly { readonly columns: readonly number[]; readonly coefficient: number }[];
}

/** A share for each of some thousands of bidders has a term for every pair of them. */
const MOST_TERMS = 5_000_000;

/** Smaller numbers suit the fast searches: a cap of 30 MHz on lots of 10 MHz is a cap of 3. */
function inLowestTerms(row: ListedRow): ListedRow {
  const { terms, anyOf, min, max } = row;
  const divisor = commonDivisor(terms.map((term) => term[1]).concat(anyOf.map((each) => each.coefficient)));
  if (divisor === 1) return row;
  return {
    ...row,
    terms: terms.map((term) => [term[0], term[1] / divisor]),
    anyOf: anyOf.map(({ columns, coefficient }) => ({ columns, coefficient: coefficient / divisor })),
    min: min && Math.ceil(min / divisor),
    max: max && Math.floor(max / divisor),
  };
}

function rowLister({ bids, bidders }: Auction): (row: ConstraintRow, source: NamedConstraint) => ListedRow {
  const forGoods = [...bids.keys()].filter((index) => bids[index].items.length > 0);
  const indicesOf = Map.groupBy(forGoods, (index) => bids[index].bidder);
  const bidsOf = (names: readonly string[]): number[] => names.flatMap((name) => indicesOf.get(name) ?? []);
  const named = byName(bidders);
  let termCount = 0;
  return (row, source) => {
    const anyOf: ListedRow['anyOf'][number][] = [];
    const tallied = new Map<number, number>();
    for (const tally of row.tallies ?? []) {
      const { coefficient } = tally;
      const columns = bidsOf(tally.bidders).filter((index) => tally.counts(bids[index]));
      const isOneXorBidder = tally.bidders.length === 1 && named.get(tally.bidders[0])?.language === 'xor';
      if (columns.length > 1 && !isOneXorBidder) anyOf.push({ columns, coefficient });
      else for (const index of columns) tallied.set(index, (tallied.get(index) ?? 0) + coefficient);
    }
    const terms: Term[] = [];
    for (const index of row.bidders ? bidsOf(row.bidders) : forGoods) {
      const coefficient = row.coefficientOf(bids[index]) + (tallied.size > 0 ? (tallied.get(index) ?? 0) : 0);
      if (coefficient !== 0) terms.push([index, coefficient]);
    }
    if (!source.kind.verbatim && (termCount += terms.length) > MOST_TERMS)
      throw new InputError(
        `${source.name} sets too many bids against each other. State it for fewer bidders.`,
      );
    const listed = { source, bidders: row.bidders, terms, anyOf, min: row.min, max: row.max };
    return source.kind.verbatim ? listed : inLowestTerms(listed);
  };
}

/** The rows of the constraints, by default in the user's order. A model takes `orderedConstraints` instead. */
export function constraintRowsOf(auction: Auction, constraints = constraintsIn(auction.rules)): ListedRow[] {
  if (constraints.length === 0) return [];
  const list = rowLister(auction);
  return constraints.flatMap((source) =>
    source.kind.rows(source.constraint, auction.goods, auction).map((row) => list(row, source)),
  );
}
