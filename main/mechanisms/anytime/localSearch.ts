import type { Auction } from '../../../shared/auction/auction.ts';
import { tidy } from '../../../shared/numbers/amounts.ts';
import { seededRandom } from '../../../shared/numbers/random.ts';
import type { Random } from '../../../shared/numbers/random.ts';
import type { Outcome, ParameterValues } from '../../../shared/outcome/outcome.ts';
import type { Description, Guarantee, NumberParameter } from '../../../shared/parameters/parameters.ts';
import { wholeNumbers } from '../../../shared/text/wording.ts';
import { boundOf } from '../../market/bound.ts';
import { toMoney } from '../../market/market.ts';
import type { Packing } from '../../solver/packingModel.ts';
import { throwIfStopped } from '../../solver/solver.ts';
import { VCG_PRICE } from '../explaining/phrases.ts';
import type { Mechanism } from '../mechanism.ts';
import { paced } from '../pace.ts';
import type { Particulars } from '../particulars.ts';
import { BRIEFLY, NOT_EFFICIENT, stepsOf, stepsParameter, Trace } from './anytime.ts';
import { reasonWithin, searchReport } from './particulars.ts';
import { Partition } from './partition.ts';
import { ensureAssignable, PartitionSpace } from './partitionSpace.ts';

export interface Walk {
  step(): void;
  /** Of the partition that it would return now, in ticks. */
  value(): number;
  lots(): Packing;
  /** The fields that the search adds to its outcome. */
  record?(): object;
}

export interface LocalSearch extends Description, Pick<Particulars, 'results' | 'report'> {
  /** A sentence of its rule that says how the goods are divided. */
  readonly division: string;
  readonly usualSteps: number;
  readonly tasks?: Mechanism['tasks'];
  incentives?(auction: Auction, parameters: ParameterValues): Guarantee;
  start(space: PartitionSpace, parameters: ParameterValues, random: Random): Walk;
}

export const NEIGHBORS: NumberParameter = {
  key: 'neighbors',
  symbol: 'n',
  label: 'Neighbours',
  help: 'The partitions weighed in each step.',
  kind: 'integer',
  min: 1,
  max: 10_000,
  default: 10,
};

const STEERABLE: Guarantee = {
  property: 'Truthful',
  holds: false,
  reason: 'A bidder can steer the search by misreporting. Payments are VCG on the final partition only.',
};

/** Runs a walk through the partitions for its steps, or until it is stopped, and prices where it ends. */
export function localSearch(search: LocalSearch): Mechanism {
  const { id, name, summary, usualSteps, tasks = [] } = search;
  return {
    id,
    name,
    summary,
    tasks,
    usualSteps,
    family: 'anytime',
    results: search.results,
    report: search.report ?? searchReport,
    ruleText: () => `${search.division} Each winner pays ${VCG_PRICE}, given that division.`,
    explainPrice: (question) => reasonWithin('partition', question),
    parameters: [...search.parameters, stepsParameter('How long it searches.', usualSteps)],
    guarantees(auction, parameters) {
      ensureAssignable(auction);
      return [search.incentives?.(auction, parameters) ?? STEERABLE, NOT_EFFICIENT];
    },
    run(auction, parameters, context) {
      const { meter, deadline } = context;
      const trace = new Trace();
      meter.enter('search');
      const space = new PartitionSpace(auction);
      const { market } = space;
      const bound = boundOf(market, BRIEFLY);
      const walk = search.start(space, parameters, seededRandom(context.seed));
      const steps = stepsOf(parameters, context, usualSteps);
      let step = 0;
      const save = (): Outcome => {
        const outcome = {
          ...new Partition(space, walk.lots()).outcome(bound),
          ...walk.record?.(),
          settled: { steps: step },
        };
        meter.counts.trace = trace.endingWith(step, outcome.objective);
        context.checkpoint(outcome);
        context.progress({
          phase: `Step ${wholeNumbers(step)}`,
          fraction: steps > 0 && steps < Infinity ? step / steps : undefined,
          best: outcome.objective,
          bound: outcome.bound ?? undefined,
        });
        return outcome;
      };
      const saveIfDue = paced(save);
      for (; step < steps && !deadline.stopReason(); step++) {
        if (trace.isDue(step)) trace.add(step, tidy(toMoney(market, walk.value()) + market.emptyBids.total));
        saveIfDue();
        walk.step();
      }
      const outcome = save();
      if (step < steps) throwIfStopped(deadline);
      return Promise.resolve({ status: 'approximate', outcome });
    },
  };
}
