// Two of the baselines in Naim's thesis: sections 3.4 and 7.2.
import { localSearch, NEIGHBORS } from './localSearch.ts';
import { Partition } from './partition.ts';

export const hillClimb = localSearch({
  id: 'hill-climb',
  name: 'Hill climbing',
  summary: 'Moves to the best of a few neighbouring partitions, unless that is worse.',
  division: 'A search divides the goods, and improves the division step by step.',
  parameters: [NEIGHBORS],
  usualSteps: 5000,
  start(space, { neighbors }, random) {
    const partition = new Partition(space, space.randomLots(random));
    return {
      value: () => partition.value,
      lots: () => partition.lots,
      step() {
        let [best, highest]: [number | undefined, number] = [undefined, partition.value];
        for (const neighbour of partition.drawNeighbours(Number(neighbors), random)) {
          const value = partition.weigh(neighbour, () => partition.value);
          if (value >= highest) [best, highest] = [neighbour, value];
        }
        if (best !== undefined) partition.moveTo(best);
      },
    };
  },
});

export const randomWalk = localSearch({
  id: 'random-walk',
  name: 'Random walk',
  summary: 'Draws whole partitions at random, and keeps the best.',
  division: 'The goods are divided in the best of many random ways.',
  parameters: [],
  usualSteps: 5000,
  start(space, _, random) {
    let best = space.randomLots(random);
    const drawn = new Partition(space, best);
    let highest = drawn.value;
    return {
      value: () => highest,
      lots: () => best,
      step() {
        const lots = space.randomLots(random);
        drawn.become(lots);
        if (drawn.value > highest) [best, highest] = [lots, drawn.value];
      },
    };
  },
});
