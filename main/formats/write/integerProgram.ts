// Winner determination as the user stated it, a variable to a bid. It is not the solver's model, which
// reorders bids, nets off empty ones and counts in ticks.
import { byName, exclusionsOf, isAssignment, reserveOf } from '../../../shared/auction/auction.ts';
import type { Auction } from '../../../shared/auction/auction.ts';
import { constraintRowsOf } from '../../../shared/auction/constraints/rows.ts';
import type { Term } from '../../../shared/auction/constraints/rows.ts';
import { emptyBidsOf } from '../../../shared/auction/emptyBids.ts';
import { InputError } from '../../../shared/input/errors.ts';
import { covers, tidy } from '../../../shared/numbers/amounts.ts';

/** The sum of the terms is at most `limit`, or at least `limit` if the inequality is a floor. */
export interface Inequality {
  readonly name: string;
  readonly terms: readonly Term[];
  readonly limit: number;
  readonly isFloor: boolean;
}

/** All variables are binary, and the objective is maximised. */
export interface IntegerProgram {
  /** By variable. */
  readonly objective: readonly number[];
  readonly inequalities: readonly Inequality[];
  /** Lines of printable ASCII, to be comments, that say what each name stands for. */
  readonly legend: readonly string[];
}

/** A row in the making, with what it stands for. */
interface Draft {
  readonly meaning: string;
  readonly terms: Term[];
  readonly min?: number;
  readonly max?: number;
}

/** Some solvers read lines into a small buffer. */
const LEGEND_LINE = /.{1,200}/g;

export const variableName = (variable: number): string => `x${variable + 1}`;

export const programWarning = (format: string): string =>
  `${format} holds only the choice of winners, with names as comments. Bidbench cannot read it back.`;

/** Names are written as JSON, which sets them off from the words around them. */
const literal = (value: unknown): string => JSON.stringify(value);

/** Escapes all but printable ASCII, so that no name can end its comment. */
const escaped = (line: string): string =>
  line.replace(/[^ -~]/g, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`);

function supplies({ goods, bids }: Auction): Draft[] {
  const drafts = new Map(
    goods.map(({ name, supply }): [string, Draft] => [
      name,
      { meaning: `the supply of ${literal(name)}`, max: supply, terms: [] },
    ]),
  );
  bids.forEach(({ items }, variable) => {
    for (const [good, units] of items) drafts.get(good)?.terms.push([variable, units]);
  });
  return [...drafts.values()];
}

/** The variables that stand for "any of these bids wins", with the rows that make them so. */
class Indicators {
  readonly legend: string[] = [];
  readonly drafts: Draft[] = [];
  private readonly first: number;

  constructor(first: number) {
    this.first = first;
  }

  add(bids: readonly number[]): number {
    const variable = this.first + this.legend.length;
    const name = variableName(variable);
    this.legend.push(`${name}: any of ${bids.map(variableName).join(' ')} wins`);
    const less = (some: readonly number[]): Term[] => [...some.map((bid): Term => [bid, 1]), [variable, -1]];
    this.drafts.push({ meaning: `${name} needs one of its bids`, terms: less(bids), min: 0 });
    for (const bid of bids)
      this.drafts.push({ meaning: `${variableName(bid)} sets ${name}`, terms: less([bid]), max: 0 });
    return variable;
  }
}

/** The rows of each kind of constraint, under the name by which the file numbers them. */
function constraints(auction: Auction, indicators: Indicators): [string, Draft[]][] {
  const byKind = Map.groupBy(constraintRowsOf(auction), ({ source }) => source.kind);
  return [...byKind].map(([kind, rows]) => [
    kind.noun.replace(/\W/g, '_'),
    rows.map(({ source, terms, anyOf, min, max }) => ({
      meaning: `the ${kind.subject(source.constraint, literal)}`,
      terms: [
        ...terms,
        ...anyOf.map(({ columns, coefficient }): Term => [indicators.add(columns), coefficient]),
      ],
      min,
      max,
    })),
  ]);
}

function exclusions({ bidders, bids }: Auction): Draft[] {
  const named = byName(bidders);
  const drafts = new Map<string, Draft>();
  bids.forEach((bid, variable) => {
    for (const tag of exclusionsOf(bid, named.get(bid.bidder)?.language ?? 'xor')) {
      const meaning = `one bid at most of ${literal(bid.bidder)}${tag && ` tagged ${literal(tag)}`}`;
      const draft = drafts.get(meaning) ?? { meaning, max: 1, terms: [] };
      draft.terms.push([variable, 1]);
      drafts.set(meaning, draft);
    }
  });
  return [...drafts.values()].filter(({ terms }) => terms.length > 1);
}

function belowReserve(auction: Auction, reserves: readonly number[]): Draft {
  const { forgoneBy } = emptyBidsOf(auction);
  const terms = auction.bids.flatMap((bid, variable): Term[] =>
    (reserves[variable] > 0 || auction.rules.limits?.length) &&
    bid.items.length > 0 &&
    !covers(bid.price, reserves[variable] + forgoneBy(bid))
      ? [[variable, 1]]
      : [],
  );
  return { meaning: 'bids below their reserves lose', max: 0, terms };
}

/** A row without terms is left out where it holds anyway. Otherwise it stays, so that the model is infeasible. */
function inequalitiesOf(
  name: string,
  { meaning, terms, min, max }: Draft,
): (Inequality & Pick<Draft, 'meaning'>)[] {
  const sides = [
    ...(max === undefined ? [] : [{ name, limit: max, isFloor: false }]),
    ...(min === undefined ? [] : [{ name: `${name}min`, limit: min, isFloor: true }]),
  ];
  if (terms.length > 0) return sides.map((side) => ({ ...side, meaning, terms }));
  return sides
    .filter(({ limit, isFloor }) => (isFloor ? limit > 0 : limit < 0))
    .map((side) => ({ ...side, meaning, terms: [[0, 0]] }));
}

/** The program's optimum is a run's `objective`. */
export function integerProgramOf(auction: Auction): IntegerProgram {
  const { bids, rules } = auction;
  if (isAssignment(auction))
    throw new InputError('a model cannot hold an assignment stage. Write JSON or xlsx instead');
  if (bids.every(({ items }) => items.length === 0))
    throw new InputError('no bid asks for a good, so there is no model to write');
  const goods = byName(auction.goods);
  const reserves = bids.map(({ items }) => reserveOf(items, goods));
  const sellerBids = rules.reserveMethod === 'seller-bid';
  const indicators = new Indicators(bids.length);
  const families: [string, Draft[]][] = [
    ['g', supplies(auction)],
    ...constraints(auction, indicators),
    ['any', indicators.drafts],
    ['xor', exclusions(auction)],
    ['reserve', [belowReserve(auction, reserves)]],
  ];
  const inequalities = families.flatMap(([family, drafts]) =>
    drafts.flatMap((draft, index) => inequalitiesOf(`${family}${index + 1}`, draft)),
  );
  const netted = sellerBids && reserves.some((reserve) => reserve > 0);
  return {
    objective: [
      ...bids.map(({ price }, variable) =>
        sellerBids && reserves[variable] > 0 ? tidy(price - reserves[variable]) : price,
      ),
      ...indicators.legend.map(() => 0),
    ],
    inequalities,
    legend: [
      `The winners of ${literal(auction.name)}, by the sum of their bids${netted ? ' less their reserves' : ''}`,
      ...bids.map(
        ({ id, bidder }, variable) => `${variableName(variable)}: bid ${literal(id)} of ${literal(bidder)}`,
      ),
      ...indicators.legend,
      ...inequalities.map(({ name, meaning }) => `${name}: ${meaning}`),
    ].flatMap((line) => escaped(line).match(LEGEND_LINE) ?? []),
  };
}
