// Winner determination as the user stated it, a variable to a bid. It is not the solver's model, which
// reorders bids, nets off empty ones and counts in ticks.
import { byName, exclusionsOf, reserveOf } from '../../../shared/auction/auction.ts';
import type { Auction } from '../../../shared/auction/auction.ts';
import { emptyBidsOf } from '../../../shared/auction/emptyBids.ts';
import { InputError } from '../../../shared/input/errors.ts';
import { covers, tidy } from '../../../shared/numbers/amounts.ts';

export type Term = readonly [variable: number, coefficient: number];

/** The sum of its terms is at most `limit`. */
export interface Constraint {
  readonly name: string;
  readonly terms: readonly Term[];
  readonly limit: number;
}

/** All variables are binary, and the objective is maximised. */
export interface IntegerProgram {
  /** By variable. */
  readonly objective: readonly number[];
  readonly constraints: readonly Constraint[];
  /** Lines of printable ASCII, to be comments, that say what each name stands for. */
  readonly legend: readonly string[];
}

/** A constraint in the making, with what it stands for. */
interface Draft {
  readonly meaning: string;
  readonly limit: number;
  readonly terms: Term[];
}

/** Some solvers read lines into a small buffer. */
const LEGEND_LINE = /.{1,200}/g;

export const variableName = (variable: number): string => `x${variable + 1}`;

export const programWarning = (format: string): string =>
  `${format} holds only the choice of winners, with names as comments. Bidbench cannot read it back.`;

/** As JSON, so that no name can end its comment. */
const literal = (value: unknown): string =>
  JSON.stringify(value).replace(
    /[^ -~]/g,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );

function supplies({ goods, bids }: Auction): Draft[] {
  const drafts = new Map(
    goods.map(({ name, supply }): [string, Draft] => [
      name,
      { meaning: `the supply of ${literal(name)}`, limit: supply, terms: [] },
    ]),
  );
  bids.forEach(({ items }, variable) => {
    for (const [good, units] of items) drafts.get(good)?.terms.push([variable, units]);
  });
  return [...drafts.values()];
}

function caps({ rules, bids }: Auction): Draft[] {
  const variablesOf = Map.groupBy(bids.keys(), (variable) => bids[variable].bidder);
  return rules.caps.map(({ bidders, goods, maxUnits }) => {
    const covered = new Set(goods);
    const unitsIn = (variable: number): number =>
      bids[variable].items.reduce((total, [good, units]) => total + (covered.has(good) ? units : 0), 0);
    return {
      meaning: `the cap on ${literal(bidders)} for ${literal(goods)}`,
      limit: maxUnits,
      terms: bidders
        .flatMap((bidder) => variablesOf.get(bidder) ?? [])
        .map((variable): Term => [variable, unitsIn(variable)])
        .filter(([, units]) => units > 0),
    };
  });
}

function exclusions({ bidders, bids }: Auction): Draft[] {
  const named = byName(bidders);
  const drafts = new Map<string, Draft>();
  bids.forEach((bid, variable) => {
    for (const tag of exclusionsOf(bid, named.get(bid.bidder)?.language ?? 'xor')) {
      const meaning = `one bid at most of ${literal(bid.bidder)}${tag && ` tagged ${literal(tag)}`}`;
      const draft = drafts.get(meaning) ?? { meaning, limit: 1, terms: [] };
      draft.terms.push([variable, 1]);
      drafts.set(meaning, draft);
    }
  });
  return [...drafts.values()].filter(({ terms }) => terms.length > 1);
}

function belowReserve(auction: Auction, reserves: readonly number[]): Draft {
  const { forgoneBy } = emptyBidsOf(auction);
  const terms = auction.bids.flatMap((bid, variable): Term[] =>
    reserves[variable] > 0 && !covers(bid.price, reserves[variable] + forgoneBy(bid)) ? [[variable, 1]] : [],
  );
  return { meaning: 'bids below their reserves lose', limit: 0, terms };
}

/** Its optimum is a run's `objective`. */
export function integerProgramOf(auction: Auction): IntegerProgram {
  const { bids, rules } = auction;
  if (bids.every(({ items }) => items.length === 0))
    throw new InputError('no bid asks for a good, so there is no model to write');
  const goods = byName(auction.goods);
  const reserves = bids.map(({ items }) => reserveOf(items, goods));
  const sellerBids = rules.reserveMethod === 'seller-bid';
  const constraints = Object.entries({
    g: supplies(auction),
    cap: caps(auction),
    xor: exclusions(auction),
    reserve: [belowReserve(auction, reserves)],
  })
    .flatMap(([kind, drafts]) => drafts.map((draft, index) => ({ ...draft, name: `${kind}${index + 1}` })))
    .filter(({ terms }) => terms.length > 0);
  const netted = sellerBids && reserves.some((reserve) => reserve > 0);
  return {
    objective: bids.map(({ price }, variable) =>
      sellerBids && reserves[variable] > 0 ? tidy(price - reserves[variable]) : price,
    ),
    constraints,
    legend: [
      `The winners of ${literal(auction.name)}, by the sum of their bids${netted ? ' less their reserves' : ''}`,
      ...bids.map(
        ({ id, bidder }, variable) => `${variableName(variable)}: bid ${literal(id)} of ${literal(bidder)}`,
      ),
      ...constraints.map(({ name, meaning }) => `${name}: ${meaning}`),
    ].flatMap((line) => line.match(LEGEND_LINE) ?? []),
  };
}
