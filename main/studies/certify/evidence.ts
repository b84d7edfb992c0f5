// The allocations and multipliers that a certificate holds for one market. Its proofs come afterwards.
import { kindOf } from '../../../shared/auction/auction.ts';
import { exact, pricingOf } from '../../checker/checker.ts';
import type { Evidence, Market as CheckedMarket, Rule } from '../../checker/checker.ts';
import type { Submarket } from '../../market/submarkets.ts';
import { EffortMeter } from '../../mechanisms/effortMeter.ts';
import { marginalEconomies } from '../../mechanisms/exact/marginalEconomies.ts';
import { clearedOf } from '../../mechanisms/explaining/pastRun.ts';
import type { PastRun } from '../../mechanisms/explaining/pastRun.ts';
import { autoSolver } from '../../solver/autoSolver.ts';
import type { Packing } from '../../solver/packingModel.ts';
import { spreadOf } from '../study.ts';
import type { Tools } from '../study.ts';
import { corePoint } from './corePoint.ts';
import { numbersOf, translator } from './translate.ts';

async function allocationsWithoutEach(
  cleared: Submarket,
  bidders: readonly string[],
  tools: Tools,
): Promise<(Packing | undefined)[]> {
  const found: (Packing | undefined)[] = bidders.map(() => undefined);
  await marginalEconomies(
    { solver: autoSolver.id },
    [cleared],
    bidders.map((bidder) => ({ part: 0, bidders: [bidder] })),
    { meter: new EffortMeter(), deadline: tools.deadline, spread: spreadOf(tools) },
    (allocation, place) => (found[place] = allocation),
  );
  return found;
}

/** `run` is of one market. */
export async function evidenceFor(
  run: PastRun,
  checked: CheckedMarket,
  rule: Rule,
  tools: Tools,
): Promise<Evidence> {
  if (run.outcome.status === 'infeasible') return { allocation: null, proofs: [] };
  const cleared = clearedOf(run);
  const translate = translator(cleared.market, checked);
  const written = (allocation: Packing): number[] => numbersOf(checked, translate(allocation));
  const optimal = { allocation: written(cleared.allocation), proofs: [] };
  if (rule.payments !== 'vcg' && rule.payments !== 'core') return optimal;

  const kind = kindOf(run.auction);
  const { winners } = pricingOf(checked, kind, { payments: 'unproved' }, optimal);
  const marginals = await allocationsWithoutEach(
    cleared,
    winners.map(({ bidder }) => bidder),
    tools,
  );
  const evidence = {
    ...optimal,
    without: marginals.map((allocation) => (allocation ? written(allocation) : null)),
  };
  if (rule.payments === 'vcg') return evidence;

  const { vcg } = pricingOf(checked, kind, { payments: 'vcg' }, evidence);
  const paid = new Map(
    run.outcome.winners.map(({ bidder, payment, unrounded }) => [bidder, exact(unrounded ?? payment)]),
  );
  const payoffs = winners.map(
    ({ bidder, price }) => (price - (paid.get(bidder) ?? 0n)) * (kind === 'tender' ? -1n : 1n),
  );
  const known = marginals.filter((allocation) => allocation !== undefined);
  return {
    ...evidence,
    core: await corePoint(
      { cleared, checked, translate, winners, vcg, payoffs, known },
      rule,
      tools.deadline,
    ),
  };
}
