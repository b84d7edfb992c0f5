// The core point as exact fractions, with the multipliers that prove it.
import { sum } from '../../../shared/numbers/amounts.ts';
import { aimOf, gcd, ONE } from '../../checker/checker.ts';
import type {
  Evidence,
  Market as CheckedMarket,
  Multipliers,
  Option,
  Rule,
  Winner,
} from '../../checker/checker.ts';
import { toTicks } from '../../market/market.ts';
import type { Submarket } from '../../market/submarkets.ts';
import { CoreConstraints } from '../../mechanisms/core/coreConstraints.ts';
import { dot, ExactProgram } from '../../mechanisms/core/selection/exactProgram.ts';
import type { Row } from '../../mechanisms/core/selection/exactProgram.ts';
import { Separation } from '../../mechanisms/exact/separation.ts';
import { misfit } from '../../mechanisms/explaining/pastRun.ts';
import { autoSolver } from '../../solver/autoSolver.ts';
import type { Packing } from '../../solver/packingModel.ts';
import { throwIfStopped } from '../../solver/solver.ts';
import type { Deadline } from '../../solver/solver.ts';
import { numbersOf } from './translate.ts';
import type { Translate } from './translate.ts';

/** Amounts are in the checker's unit, and lists by winner in its order. */
export interface CoreQuestion {
  readonly cleared: Submarket;
  readonly checked: CheckedMarket;
  readonly translate: Translate;
  readonly winners: readonly Winner[];
  readonly vcg: readonly bigint[];
  /** The run's own. Where the checker does not know the rule, the point is the nearest to these. */
  readonly payoffs: readonly bigint[];
  /** Allocations that may block. */
  readonly known: readonly Packing[];
}

/** A search that has found a blocking coalition still goes on for this many nodes. */
const FEWEST_NODES = 10;

const worthOf = (allocation: readonly Option[]): bigint =>
  allocation.reduce((total, { value }) => total + value, 0n);

function inLowestTerms(numbers: readonly bigint[]): string[] {
  const divisor = numbers.reduce(gcd);
  return numbers.map((number) => String(number / divisor));
}

function multipliersOf(...numbers: bigint[]): Multipliers {
  const [distance, revenue, ...coalitions] = inLowestTerms(numbers);
  return { distance, revenue, coalitions };
}

export async function corePoint(
  question: CoreQuestion,
  rule: Rule,
  deadline: Deadline,
): Promise<NonNullable<Evidence['core']>> {
  const { cleared, checked, translate, winners, vcg } = question;
  const aims = winners.map((winner, i) =>
    rule.nearest ? aimOf(rule.nearest, winner, vcg[i]) : { aim: question.payoffs[i], weight: 1n },
  );
  const unit = [...checked.options.map(({ value }) => value), ...vcg, ...aims.map(({ aim }) => aim)].reduce(
    gcd,
    ONE,
  );
  const weightUnit = aims.reduce((common, { weight }) => gcd(weight, common), 0n) || 1n;
  const rows = vcg.flatMap((payoff, i): Row[] => [
    { terms: [[i, 1n]], least: 0n },
    { terms: [[i, -1n]], least: -payoff / unit },
  ]);
  const program = new ExactProgram(
    aims.map(({ aim }) => aim / unit),
    aims.map(({ weight }) => weight / weightUnit),
    rule.least ? winners.map((_, i) => [i, -1n]) : [],
    rows,
  );
  const optimum = worthOf(translate(cleared.allocation));
  const coalitions = new Map<Row, Option[]>();
  const [constraints, separation] = [
    new CoreConstraints(cleared),
    new Separation(cleared, autoSolver.within(deadline)),
  ];
  const places = new Map(winners.map(({ bidder }, i) => [bidder, i]));
  const ticksInUnit = toTicks(cleared.market, Number(unit) / Number(ONE));

  for (let count = -1; count < rows.length;) {
    count = rows.length;
    program.settle(() => throwIfStopped(deadline));
    const { numerators, denominator } = program;
    const surpluses = cleared.winners.map(
      ({ bidder }) =>
        (Number((numerators[places.get(bidder) ?? 0] << 64n) / denominator) / 2 ** 64) * ticksInUnit,
    );
    const seen = new Set<string>();
    const consider = (found: Packing): void => {
      for (const constraint of constraints.separated(found)) {
        const { payers, least } = constraint;
        const paid = sum(payers.map((winner) => cleared.winners[winner].value - surpluses[winner]));
        if (least < paid - 1 || seen.size === seen.add(`${payers.join()} ${least}`).size) continue;
        const allocation = translate(constraint.allocation());
        const members = new Set(allocation.map(({ offer }) => offer?.bidder));
        const terms = winners.flatMap(({ bidder }, i) => (members.has(bidder) ? [] : [[i, -1n] as const]));
        const row = { terms, least: (worthOf(allocation) - optimum) / unit };
        if (row.least > 0n) throw misfit('it is called optimal, but a better allocation exists');
        if (dot(row, numerators) >= row.least * denominator) continue;
        rows.push(row);
        coalitions.set(row, allocation);
      }
    };
    question.known.forEach(consider);
    if (rows.length === count && winners.length > 1)
      await separation.explore(surpluses, consider, (nodes) => rows.length > count && nodes >= FEWEST_NODES);
  }

  const holding = program.holdingRows();
  const binding = holding.filter(({ row }) => coalitions.has(row));
  const [denominator, ...payoffs] = inLowestTerms([
    (program.denominator * ONE) / unit,
    ...program.numerators,
  ]);
  // With this much weight on the revenue, no multiplier is negative.
  const weight = holding.reduce(
    (most, { many, rest }) => (many > 0n && 1n - rest / many > most ? 1n - rest / many : most),
    0n,
  );
  const scale = BigInt(denominator) * unit;
  return {
    payoffs,
    denominator,
    coalitions: binding.map(({ row }) => numbersOf(checked, coalitions.get(row) ?? [])),
    ...(rule.least && { least: multipliersOf(0n, program.denominator, ...binding.map(({ many }) => many)) }),
    ...(rule.nearest && {
      nearest: multipliersOf(
        program.denominator * weightUnit,
        weight * program.denominator * scale,
        ...binding.map(({ many, rest }) => (many * weight + rest) * scale),
      ),
    }),
  };
}
