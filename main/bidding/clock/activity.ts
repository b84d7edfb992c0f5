// The activity rules of a clock auction. Each allows the packages that meet any one of some sets of restrictions.
import type { ActivityRule } from '../../../shared/clock/designs.ts';
import { tidy } from '../../../shared/numbers/amounts.ts';
import type { Restriction } from '../values/demand.ts';
import { linear, totalAt } from '../values/world.ts';
import type { Bundle } from '../values/world.ts';
import { lenient } from './setting.ts';

/** One round of one bidder. */
export interface Turn {
  readonly prices: readonly number[];
  readonly bundle: Bundle;
  /** At the start of the round. */
  readonly eligibility: number;
  /** A round that broke GARP is left out of later tests of it, which would otherwise all fail. */
  readonly isBreach?: boolean;
}

export interface Requirement extends Restriction {
  /** The place of the earlier round that it compares with. A limit on points has none. */
  readonly against?: number;
}

export interface Standing {
  readonly points: readonly number[];
  readonly firstEligibility: number;
  readonly turns: readonly Turn[];
}

export const worthAt = (prices: readonly number[], bundle: Bundle): number => totalAt(linear(prices), bundle);

/** For the next round. */
export function eligibilityOf({ points, firstEligibility, turns }: Standing): number {
  const last = turns.at(-1);
  return last ? Math.min(last.eligibility, tidy(worthAt(points, last.bundle))) : firstEligibility;
}

/** The package's cost may have risen since the round `against` by `most` at most. */
function riseAtMost(
  { turns }: Standing,
  prices: readonly number[],
  against: number,
  most: number,
): Requirement {
  const earlier = turns[against];
  return {
    against,
    tariff: linear(prices.map((price, good) => price - earlier.prices[good])),
    most: lenient(most, worthAt(prices, earlier.bundle)),
  };
}

/** Since that round, the package has grown no dearer than the one that the bidder then chose. */
function revealedPreference(standing: Standing, prices: readonly number[], against: number): Requirement {
  const earlier = standing.turns[against];
  return riseAtMost(
    standing,
    prices,
    against,
    worthAt(prices, earlier.bundle) - worthAt(earlier.prices, earlier.bundle),
  );
}

/** Each earlier package is worth at most its cost today beside the new one, and less where chains of choices show it. */
function garp(standing: Standing, prices: readonly number[]): Requirement[] {
  const rounds = [...standing.turns.entries()].filter(([, { isBreach }]) => !isBreach);
  const packages = [...Map.groupBy(rounds, ([, { bundle }]) => bundle.join()).values()];
  const arcs = packages.map((own) =>
    packages.map(([[, other]]) =>
      Math.min(
        ...own.map(([, turn]) => worthAt(turn.prices, other.bundle) - worthAt(turn.prices, turn.bundle)),
      ),
    ),
  );
  let most = packages.map(([[, { bundle }]]) => worthAt(prices, bundle));
  for (let pass = 1; pass < packages.length; pass++) {
    const before = most;
    most = before.map((own, to) =>
      before.reduce((least, other, from) => Math.min(least, other + arcs[from][to]), own),
    );
    if (most.every((own, place) => own === before[place])) break;
  }
  return packages.flatMap((own, place) =>
    own.map(([round, turn]) =>
      riseAtMost(standing, prices, round, most[place] - worthAt(turn.prices, turn.bundle)),
    ),
  );
}

export function allowedUnder(
  rule: ActivityRule,
  standing: Standing,
  prices: readonly number[],
): Requirement[][] {
  const { points, firstEligibility, turns } = standing;
  const within = (eligibility: number): Requirement => ({
    tariff: linear(points),
    most: lenient(eligibility),
  });
  switch (rule) {
    case 'none':
      return [[within(firstEligibility)]];
    case 'eligibility':
      return [[within(eligibilityOf(standing))]];
    case 'revealed-preference':
      return [
        [within(firstEligibility), ...turns.map((_, round) => revealedPreference(standing, prices, round))],
      ];
    case 'garp':
      return [[within(firstEligibility), ...garp(standing, prices)]];
    case 'hybrid': {
      const reducing = [...turns.keys()].filter(
        (round) => tidy(worthAt(points, turns[round].bundle)) < turns[round].eligibility,
      );
      const tests = reducing.map((round) => revealedPreference(standing, prices, round));
      return [
        [within(eligibilityOf(standing))],
        ...reducing
          .map((round, place) => [within(turns[round].eligibility), ...tests.slice(place)])
          .reverse(),
      ];
    }
  }
}
