import assert from 'node:assert/strict';
import loadHighs from 'highs';
import { consensusWalk } from '../../main/mechanisms/anytime/consensus.ts';
import { Partition } from '../../main/mechanisms/anytime/partition.ts';
import { PartitionSpace } from '../../main/mechanisms/anytime/partitionSpace.ts';
import { seededRandom } from '../../shared/numbers/random.ts';
import { generatedAuctions, withScratch } from './auctions.ts';
import { printRow, secondsOf } from './measure.ts';
import { timedRun } from './timedRun.ts';

/** Table 5 of Naim's thesis: bidders, goods, bundles and the largest bundle. */
const SIZES = [
  [80, 160, 320, 5],
  [80, 320, 480, 5],
  [100, 200, 600, 5],
  [40, 80, 480, 5],
  [10, 100, 600, 15],
];
const SETTINGS = { rho: 1.1, q: 0.2, neighbors: 10 };
const SEARCHES = ['consensus', 'hill-climb', 'random-walk', 'casanova', 'grow-range'];
const STEPS = 3000;

const tableFive = (scratch) =>
  generatedAuctions(
    scratch,
    SIZES.map(([bidders, goods, bids, maxSize]) => [
      'weighted-random',
      { bidders, goods, bids },
      { maxSize },
    ]),
  );

/** Section 5.4's program, without its zero terms. */
function assignmentText(edges) {
  const rowsBy = (side) =>
    [...Map.groupBy(edges.keys(), (k) => edges[k][side])].map(
      ([vertex, own]) => `v${vertex}: ${own.map((k) => `x${k}`).join(' + ')} <= 1`,
    );
  return [
    'Maximize',
    `value: ${edges.map(({ value }, k) => `${value} x${k}`).join(' + ')}`,
    'Subject To',
    ...rowsBy('lot'),
    ...rowsBy('agent'),
    'End',
  ].join('\n');
}

/** One step's LPs: each neighbour's, and one without each bidder that has a bid in it. */
function secondsOnHighs(highs, space, lots) {
  const random = seededRandom(2);
  let seconds = 0;
  for (const neighbour of new Partition(space, lots).drawNeighbours(SETTINGS.neighbors, random)) {
    const partition = new Partition(space, lots);
    const own = partition.weigh(neighbour, () => [partition.value, partition.leastValueWithoutOne()]);
    partition.moveTo(neighbour);
    const edges = partition.lots.flatMap((lot) => space.edgesOf(lot));
    const [whole, ...without] = [-1, ...new Set(edges.map(({ agent }) => agent))].map((absent) => {
      const [text, started] = [
        assignmentText(edges.filter(({ agent }) => agent !== absent)),
        performance.now(),
      ];
      const { ObjectiveValue } = highs.solve(text);
      seconds += (performance.now() - started) / 1000;
      return Math.round(ObjectiveValue);
    });
    assert.deepEqual(own, [whole, Math.min(...without)]);
  }
  return seconds;
}

export const benchConsensusStep = () =>
  withScratch(async (scratch) => {
    const highs = await loadHighs();
    console.log('A consensus step with 10 neighbours (target 100×)');
    printRow('', ['Bidbench', 'plain HiGHS', 'Ratio']);
    for (const { name, auction } of await tableFive(scratch)) {
      const space = new PartitionSpace(auction);
      const walk = consensusWalk(space, SETTINGS, seededRandom(1));
      const own = (await secondsOf(() => Array.from({ length: STEPS }, () => walk.step()))) / STEPS;
      secondsOnHighs(highs, space, walk.lots());
      const peer = secondsOnHighs(highs, space, walk.lots());
      printRow(name, [
        `${(1000 * own).toFixed(3)} ms`,
        `${(1000 * peer).toFixed(0)} ms`,
        `${(peer / own).toFixed(0)}×`,
      ]);
    }
  });

export const benchAnytime = () =>
  withScratch(async (scratch) => {
    console.log('Efficiency after one second and after ten');
    printRow('', SEARCHES);
    for (const { name, file } of await tableFive(scratch)) {
      const welfareOf = async (mechanism, flags) =>
        (await timedRun(file, mechanism, { repeats: 1, flags })).outcome.welfare;
      const optimum = await welfareOf('pay-as-bid', []);
      const cells = [];
      for (const search of SEARCHES) {
        const shareAfter = async (seconds) =>
          ((100 * (await welfareOf(search, ['--time-limit', seconds]))) / optimum).toFixed(1);
        cells.push(`${await shareAfter('1')}%, ${await shareAfter('10')}%`);
      }
      printRow(name, cells);
    }
  });
