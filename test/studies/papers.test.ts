import { describe, expect, test } from 'vitest';
import { toolsHere } from '../../main/engine/tools.ts';
import { generateAuction } from '../../main/generators/generators.ts';
import { influencesIn } from '../../main/studies/experiments/influence.ts';
import { PAPER_EXPERIMENTS } from '../../main/studies/experiments/papers/papers.ts';
import { comparisonsOf } from '../../main/studies/experiments/papers/published.ts';
import { Plan } from '../../main/studies/experiments/plan.ts';
import { Results } from '../../main/studies/experiments/results.ts';
import { runCell } from '../../main/studies/experiments/runCell.ts';
import { jackknifed, meanOf, peakOfTrend } from '../../main/studies/experiments/statistics.ts';
import { summaryOf } from '../../main/studies/experiments/summary.ts';
import { sentenceOf } from '../../shared/document/document.ts';
import { seededRandom } from '../../shared/numbers/random.ts';
import { descriptionOf, draftOf } from '../../renderer/experiment/draft.ts';
import { allocationsOf } from '../support/bruteForce.ts';

const paperOf = (wanted) => PAPER_EXPERIMENTS.find(({ id }) => id === wanted);
const resultsOf = (experiment, cellOf) => {
  const plan = new Plan(experiment);
  return new Results(
    plan,
    new Map(Array.from({ length: plan.size }, (_, index) => [index, cellOf(plan.cellAt(index))])),
  );
};
const textOf = (results) =>
  summaryOf(results)
    .blocks.flatMap((block) => (block.kind === 'text' ? sentenceOf(block, String) : []))
    .join(' ');

const FIGURES =
  'objective objectiveBefore welfare seconds parallelSeconds lpSolves branchChanges selectChanges ironedOut generationSeconds iterations nodes foundShare influence influenceAtOptimum influenceOnOptimalPartition'.split(
    ' ',
  );

test.each(PAPER_EXPERIMENTS)(
  '$id has cells for each published figure, at both sizes',
  ({ quick, paper, findings }) => {
    const random = seededRandom(1);
    const anyCell = () => ({
      state: 'done',
      figures: { ...Object.fromEntries(FIGURES.map((id) => [id, 1 + random.fraction()])), optimum: 2 },
    });
    for (const experiment of [quick, paper]) {
      const comparisons = comparisonsOf(resultsOf({ ...experiment, seeds: 4 }, anyCell));
      expect(comparisons).toHaveLength(findings.length);
      expect(comparisons.filter(({ seeds }) => seeds !== 4)).toEqual([]);
    }
  },
);

describe('the table against the paper', () => {
  const { quick, paper } = paperOf('bunz-tables');
  /** Standard takes 10, 20 and 30 seconds on the three seeds, and the others take 5. */
  const timed = ({ treatment, seed }) => ({
    state: 'done',
    figures: { generationSeconds: treatment.factors.constraints === 'standard' ? 10 * seed : 5 },
  });
  const rowIn = (results, wanted) => comparisonsOf(results).find(({ figure }) => figure === wanted);

  test('has the ratio of the totals, and the worst ratio on one seed', () => {
    const results = resultsOf(quick, timed);
    expect(rowIn(results, 'decay: incumbents')).toMatchObject({ published: '60%', measured: 0.25, seeds: 3 });
    expect(rowIn(results, 'decay: both, at worst')).toMatchObject({
      published: '54%',
      measured: 0.5,
      interval: null,
    });
  });

  test('leaves out a seed on which either cell timed out', () => {
    const results = resultsOf(quick, (cell) => ({
      ...timed(cell),
      ...(cell.seed === 3 && cell.treatment.factors.constraints === 'standard' && { state: 'time-limit' }),
    }));
    expect(rowIn(results, 'decay: incumbents')).toMatchObject({ measured: 1 / 3, seeds: 2 });
  });

  test("says when the run is not the paper's, but not after a trip through the form", () => {
    const isOnlyAGuide = (experiment) =>
      textOf(resultsOf({ ...experiment, seeds: 1 }, timed)).includes('only a guide');
    expect([quick, paper, descriptionOf(draftOf(paper))].map(isOnlyAGuide)).toEqual([true, false, false]);
  });

  test('is missing, with the reason, where the experiment names no paper', () => {
    const results = resultsOf({ ...quick, published: 'bunz-table' }, timed);
    expect([comparisonsOf(results), textOf(results)]).toEqual([
      undefined,
      expect.stringContaining('"bunz-table" is not the id'),
    ]);
  });
});

test("the jackknife of a mean is Student's interval", () => {
  const values = [1.9, 0.8, 1.1, 0.1, -0.1, 4.4, 5.5, 1.6, 4.6, 3.4];
  const { interval } = jackknifed(values, (some) => meanOf(some).mean);
  expect(interval.map((end) => end.toFixed(4))).toEqual(['0.8977', '3.7623']);
});

test('a cubic trend peaks where its cubic does, or at an end', () => {
  const xs = [0, 0.1, 0.25, 0.5, 0.7, 1];
  expect(
    peakOfTrend(
      xs,
      xs.map((x) => x ** 3 - 1.8 * x ** 2 + 0.81 * x),
    ),
  ).toBeCloseTo(0.3);
  expect(
    peakOfTrend(
      xs,
      xs.map((x) => 5 - x),
    ),
  ).toBe(0);
});

describe("a highest bidder's influence", () => {
  const MEASURES = ['influenceAtOptimum', 'influenceOnOptimalPartition'];
  const totalOf = (bids) => bids.reduce((total, { price }) => total + price, 0);
  const bestOf = (auction) =>
    allocationsOf(auction)
      .map(({ bids }) => bids)
      .reduce((a, b) => (totalOf(b) > totalOf(a) ? b : a));

  test.each([
    ['decay', (bid) => bid.items.length],
    ['weighted-random', (bid) => bid.items.length],
    ['random', () => 1],
    ['uniform', () => 1],
  ])('on %s is the ratio of two optima found by brute force', async (id, highestOn) => {
    const recipe = { size: { goods: 7, bids: 6, bidders: 3 }, parameters: {} };
    for (let seed = 1; seed <= 15; seed++) {
      const auction = generateAuction(id, recipe.size, {}, seed);
      const further = auction.bids.map((bid) => ({
        ...bid,
        id: `f${bid.id}`,
        bidder: 'F',
        price: highestOn(bid),
      }));
      const joined = {
        ...auction,
        bids: [...auction.bids, ...further],
        bidders: [...auction.bidders, { name: 'F', language: 'xor' }],
      };
      const best = bestOf(auction);
      const figures = await influencesIn(auction, { problem: { id, recipe, timeLimit: 60 }, seed }, MEASURES);
      expect(figures.influenceAtOptimum).toBeCloseTo(totalOf(bestOf(joined)) / totalOf(best), 9);
      // It can always take over one bundle of the optimal partition.
      const takeOver = Math.max(...best.map((bid) => highestOn(bid) - bid.price));
      expect(figures.influenceOnOptimalPartition + 1e-9).toBeGreaterThan(1 + takeOver / totalOf(best));
      expect(figures.influenceOnOptimalPartition - 1e-9).toBeLessThan(figures.influenceAtOptimum);
    }
  });

  test('is left out where the optimum is not proved in time, and the cell keeps its other figures', async () => {
    const plan = new Plan(paperOf('naim-table-6').quick);
    const cell = plan.cellAt(plan.problems.findIndex(({ id }) => id === 'uniform'));
    const { figures } = await runCell({ ...cell, measures: MEASURES }, toolsHere());
    expect(figures).toMatchObject({ welfare: expect.any(Number) });
    expect(figures).not.toHaveProperty('influenceAtOptimum');
  });
});
