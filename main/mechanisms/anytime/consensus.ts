// Chapter 5 of Edward Naim's thesis (2004).
import type { Random } from '../../../shared/numbers/random.ts';
import type { ParameterValues } from '../../../shared/outcome/outcome.ts';
import { toMoney } from '../../market/market.ts';
import { coarsenessText, consensusStep, probabilityText, settingsOf } from './consensusFunction.ts';
import { CONSENSUS_RESULTS, consensusReport } from './consensusRecord.ts';
import type { ConsensusResults } from './consensusRecord.ts';
import { localSearch, NEIGHBORS } from './localSearch.ts';
import type { Walk } from './localSearch.ts';
import { Partition } from './partition.ts';
import type { PartitionSpace } from './partitionSpace.ts';

export function consensusWalk(space: PartitionSpace, parameters: ParameterValues, random: Random): Walk {
  const { rho, q, neighbors } = settingsOf(parameters);
  const partition = new Partition(space, space.randomLots(random));
  const u = random.fraction();
  // In money, since the size of a tick depends on every price.
  const g = (value: number): number => consensusStep(toMoney(space.market, value), u, rho, q);
  let stepsWithoutConsensus = 0;
  let largestInfluence = 1;
  const judge = (neighbour: number): { neighbour: number; height: number; agreed: boolean } =>
    partition.weigh(neighbour, () => {
      const [value, least] = [partition.value, partition.leastValueWithoutOne()];
      if (value > least) largestInfluence = Math.max(largestInfluence, value / least);
      return { neighbour, height: g(value), agreed: q > 0 && g(least) === g(value) };
    });
  return {
    value: () => partition.value,
    lots: () => partition.lots,
    record: (): ConsensusResults => ({
      consensus: {
        stepsWithoutConsensus,
        largestInfluence: largestInfluence < Infinity ? largestInfluence : null,
      },
    }),
    step() {
      // They come in a random order, so the first of several is a random one.
      const judged = partition.drawNeighbours(q > 0 ? neighbors : 1, random).map(judge);
      if (judged.length === 0) return;
      const agreed = judged.filter((each) => each.agreed);
      if (agreed.length === 0) stepsWithoutConsensus++;
      const chosen = agreed.reduce(
        (best, each) => (each.height > best.height ? each : best),
        agreed.at(0) ?? judged[0],
      );
      if (chosen.height >= g(partition.value)) partition.moveTo(chosen.neighbour);
    },
  };
}

export const consensus = localSearch({
  id: 'consensus',
  name: 'Consensus',
  summary: 'A local search that sees values only in steps too coarse for one bidder to move.',
  division: 'A search divides the goods by steps that one bidder can seldom steer.',
  parameters: [
    {
      key: 'rho',
      symbol: 'ρ',
      label: 'Largest influence',
      help: "The most by which one bidder can multiply a partition's value.",
      kind: 'number',
      min: 1.000001,
      // Any estimate must fit, and a value can be 10¹⁵ ticks.
      max: 1e16,
      default: 1.1,
    },
    {
      key: 'q',
      symbol: 'q',
      label: 'Chance of consensus',
      help: 'The chance that one partition has a consensus. A higher chance makes the search see values more coarsely.',
      kind: 'number',
      min: 0,
      max: 1,
      default: 0.2,
    },
    NEIGHBORS,
  ],
  usualSteps: 5000,
  tasks: [],
  incentives(_, parameters) {
    const settings = settingsOf(parameters);
    return {
      property: 'Truthful',
      holds: false,
      reason: `${probabilityText(settings)} ${coarsenessText(settings)}`,
    };
  },
  start: consensusWalk,
  results: CONSENSUS_RESULTS,
  report: consensusReport,
});
