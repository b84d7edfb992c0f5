import type { Auction } from '../../../shared/auction/auction.ts';
import { kindsUsedIn } from '../../../shared/auction/constraints/constraints.ts';
import { sum } from '../../../shared/numbers/amounts.ts';
import type { Guarantee } from '../../../shared/parameters/parameters.ts';
import { boundOf } from '../../market/bound.ts';
import { compileMarket, toTicks } from '../../market/market.ts';
import {
  netPrices,
  outcomeAtCriticalValues,
  truthfulness,
  withTruthfulnessWarning,
} from '../../market/singleMinded.ts';
import { packInTurn } from '../../solver/packingModel.ts';
import { criticalReason } from '../explaining/criticalReason.ts';
import { AT_CRITICAL_VALUES } from '../explaining/phrases.ts';
import type { Mechanism } from '../mechanism.ts';
import { CRITERION_PARAMETERS, criterionOf, divisorsOf, idleExponentWarnings } from './criteria.ts';
import { displacedBids, ranking } from './greedyPass.ts';
import { rankBlocks } from './rankReason.ts';

export function totalUnits({ goods }: Auction): number {
  return sum(goods.map((good) => good.supply));
}

/** `ratio` is the published bound on the optimum over the outcome. Such bounds assume no exclusions or constraints. */
export function approximation(auction: Auction, ratio: number | undefined): Guarantee {
  const proved =
    ratio !== undefined && truthfulness(auction).holds && kindsUsedIn(auction.rules).length === 0;
  const share = Math.floor(1000 / Math.max(ratio ?? 1, 1)) / 10;
  return {
    property: 'Efficient',
    holds: false,
    reason:
      proved && share > 0
        ? `It reaches at least ${share}% of the optimum, and usually far more.`
        : 'No share of the optimum is assured here.',
  };
}

export const greedy: Mechanism = {
  id: 'greedy',
  name: 'Greedy',
  family: 'truthful',
  summary: 'Accepts bids in order of rank. Each winner pays the least bid with which it would still win.',
  parameters: CRITERION_PARAMETERS,
  tasks: [],
  ruleText: () => `Bids are accepted in order of rank while their goods are left, ${AT_CRITICAL_VALUES}.`,
  explainPrice: (question) =>
    criticalReason(question, (market, own) => rankBlocks(question.outcome, market, own)),
  guarantees(auction, parameters) {
    const { shares, l, m } = criterionOf(parameters);
    const mostSupply = auction.goods.reduce((most, good) => Math.max(most, good.supply), 0);
    const units = shares ? mostSupply * auction.goods.length : totalUnits(auction);
    return [
      truthfulness(auction),
      approximation(auction, l === 1 && m === 0.5 ? Math.sqrt(units) : undefined),
    ];
  },
  run(auction, parameters, context) {
    context.meter.enter('allocation');
    context.progress({ phase: 'Ranking the bids' });
    const market = withTruthfulnessWarning(compileMarket(auction));
    const { model } = market;
    const divisors = divisorsOf(market, criterionOf(parameters));
    const order = ranking(market, divisors, context.seed);
    const allocation = packInTurn(model, order);
    context.meter.enter('critical');
    const [displaced, prices] = [displacedBids(model, order), netPrices(market)];
    const criticals = new Map(
      allocation.map((column) => {
        const rival = displaced.get(column);
        return [
          column,
          rival === undefined ? 0 : toTicks(market, prices[rival] * (divisors[column] / divisors[rival])),
        ];
      }),
    );
    context.meter.enter('bound');
    const outcome = outcomeAtCriticalValues(market, allocation, boundOf(market), criticals);
    const warnings = [...outcome.warnings, ...idleExponentWarnings(parameters)];
    return Promise.resolve({ status: 'approximate', outcome: { ...outcome, warnings } });
  },
};
