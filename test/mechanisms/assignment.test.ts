// Assignment stages, against the enumeration of every plan and coalition.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { checkOutcome } from '../../main/studies/check/checkOutcome.ts';
import { optionsByWinner } from '../../shared/auction/assignment/bands.ts';
import { read } from '../support/auctions.ts';
import { cents, expectCorePoint, limitsBy } from '../support/bruteForce.ts';
import { PRICES } from '../support/randomAuctions.ts';
import { runInline } from '../support/runInline.ts';
import { about, holds, runOf, textOf, total } from '../support/studies.ts';

const stageOf = async (file) => (await read(JSON.stringify({ kind: 'assignment', ...file }))).auction;

const bidder = (name, lots, bids = {}) => ({
  name,
  lots,
  bids: Object.entries(bids).map(([start, price]) => ({ start: Number(start), price })),
});
const THREE = {
  blocks: 4,
  bidders: [bidder('X', 2, { 1: 10 }), bidder('Y', 1, { 1: 7 }), bidder('Z', 1, { 2: 5 })],
};

/** Every plan, as each winner's first block: all choices of blocks that do not overlap and leave the unsold in place. */
function plansOf({ blocks, unsold, lots }) {
  const starts = [...Array(blocks).keys()].map((block) => block + 1);
  const all = lots.reduce((plans) => plans.flatMap((plan) => starts.map((start) => [...plan, start])), [[]]);
  return all.filter((plan) => {
    const taken = plan.flatMap((start, winner) =>
      Array.from({ length: lots[winner] }, (_, step) => start + step),
    );
    if (new Set(taken).size < taken.length || taken.some((block) => block > blocks)) return false;
    const left = starts.filter((block) => !taken.includes(block));
    if (unsold === 'anywhere' || left.length === 0) return true;
    return (
      left.at(-1) - left[0] < left.length &&
      (unsold !== 'top' || left.at(-1) === blocks) &&
      (unsold !== 'bottom' || left[0] === 1)
    );
  });
}

const bands = (price) =>
  fc
    .record({
      lots: fc.array(fc.integer({ min: 1, max: 2 }), { minLength: 1, maxLength: 4 }),
      left: fc.integer({ min: 0, max: 2 }),
      unsold: fc.constantFrom('together', 'top', 'bottom', 'anywhere'),
      prices: fc.array(fc.oneof(price, fc.constant(undefined)), { minLength: 40, maxLength: 40 }),
    })
    .map((band) => ({ ...band, blocks: total(band.lots) + band.left }));

test.each(Object.keys(PRICES))(
  'with %s prices, the options, the plan, VCG and the core are those of their definitions',
  (prices) =>
    holds(bands(PRICES[prices]), async (band, seed) => {
      const plans = plansOf(band);
      const priceOf = (winner, start) => band.prices[10 * winner + start - 1];
      const options = band.lots.map((_, winner) =>
        [...new Set(plans.map((plan) => plan[winner]))].sort((a, b) => a - b),
      );
      const bidders = band.lots.map((lots, winner) => ({
        name: `W${winner}`,
        lots,
        bids: options[winner]
          .map((start) => ({ start, price: priceOf(winner, start) }))
          .filter(({ price }) => price !== undefined),
      }));
      const stage = await stageOf({ blocks: band.blocks, unsold: band.unsold, bidders });
      expect(optionsByWinner(stage).map(({ starts }) => starts)).toEqual(options);

      const worth = (plan, zeroed = []) =>
        total(
          plan.map((start, winner) =>
            zeroed.includes(`W${winner}`) ? 0 : cents(priceOf(winner, start) ?? 0),
          ),
        );
      const best = (zeroed = []) => Math.max(...plans.map((plan) => worth(plan, zeroed)));
      const { winners, welfare, tied } = await runInline(stage, 'core', {}, seed);
      const chosen = winners.map(({ start }) => start);
      expect(plans).toContainEqual(chosen);
      expect([worth(chosen), cents(welfare), tied]).toEqual([
        best(),
        best(),
        plans.filter((plan) => worth(plan) === best()).length > 1,
      ]);
      for (const { bidder: name, value, vcg } of winners)
        expect(vcg).toBe((cents(value) - best() + best([name])) / 100);
      expectCorePoint(
        winners,
        limitsBy(winners, (zeroed) => best() - best(zeroed)),
      );
    }),
);

test('Y and Z pay 5 and 3 under VCG, and 6 and 4 in the core, and X is placed without a bid', async () => {
  const run = await runOf(await stageOf(THREE), 'core');
  expect(
    run.outcome.winners.map(({ bidder: name, start, vcg, payment }) => [name, start, vcg, payment]),
  ).toEqual([
    ['X', 3, 0, 0],
    ['Y', 1, 5, 6],
    ['Z', 2, 3, 4],
  ]);
  expect(textOf(await about(run, { kind: 'why', bidder: 'Y' }))).toMatch(
    /Y is placed at Band, block 1.*Without the bids of Y.*X offered 10 to displace Y and Z/,
  );
  expect((await about(await runOf(run.auction, 'vcg'), { kind: 'core-check' })).data).toMatchObject({
    inCore: false,
    blocking: { coalition: ['X'], by: 2 },
  });
  expect((await about(run, { kind: 'verify' })).data.matches).toBe(true);
  await expect(about(run, { kind: 'alternatives', count: 2 })).rejects.toThrow(
    'does not apply to an assignment stage',
  );
  await expect(runInline(run.auction, 'greedy')).rejects.toThrow('does not apply to an assignment stage');
});

test('the seed draws among equal plans, whatever the order of the winners', async () => {
  const bidders = [bidder('X', 2), bidder('Y', 1), bidder('Z', 1)];
  const planAt = async (order, seed) =>
    (await runInline(await stageOf({ blocks: 4, bidders: order }), 'vcg', {}, seed)).winners
      .map(({ start }) => start)
      .join();
  const plans = await Promise.all([...Array(60).keys()].map((seed) => planAt(bidders, seed)));
  expect(new Set(plans).size).toBe(6);
  expect(await planAt(bidders.toReversed(), 7)).toBe(plans[7]);
});

test('each band is priced apart, and a total adds the base price', async () => {
  const inBoth = ({ name, lots, bids }, basePrice) => ({
    name,
    basePrice,
    lots: { low: lots, high: lots },
    bids: ['low', 'high'].flatMap((band) => bids.map((bid) => ({ ...bid, band }))),
  });
  const bidders = [
    ...THREE.bidders.map((each) => inBoth(each, 100.1)),
    { name: 'Elsewhere', lots: {}, basePrice: 7 },
  ];
  const run = await runOf(
    await stageOf({ bands: ['low', 'high'].map((name) => ({ name, blocks: 4 })), bidders }),
    'core',
  );
  expect(run.outcome.winners.map(({ payment, total: all }) => [payment, all])).toEqual([
    [0, 7],
    [0, 100.1],
    [12, 112.1],
    [8, 108.1],
  ]);
  expect(run.outcome.winners[2].placements).toEqual(
    ['low', 'high'].map((band) => ({ band, start: 1, lots: 1, value: 7, payment: 6, vcg: 5 })),
  );
  expect((await about(run, { kind: 'why', bidder: 'Y' })).data.payment).toBe(12);
  expect((await about(run, { kind: 'core-check' })).data.inCore).toBe(true);
});

test.each([
  [
    { bidders: [bidder('X', 2, { 2: 1 }), bidder('Y', 2)] },
    'bidders[0].bids[0] ("X"): block 2 starts no option of "X", whose options start at 1 and 3',
  ],
  [{ bidders: [bidder('X', 5)] }, 'its winners have 5 lots, and it has only 4 blocks'],
  [
    {
      bidders: [
        {
          ...bidder('X', 1),
          bids: [
            { start: 1, price: 1 },
            { start: 1, price: 2 },
          ],
        },
      ],
    },
    '"X" has another bid for block 1',
  ],
  [{ bidders: [bidder('X', 1, { 1: -1 })] }, 'bidders[0].bids[0].price must be at least 0'],
  [{ bidders: [bidder('X', 1), bidder('X', 1)] }, '"X" appears twice'],
  [{ unsold: 'middle' }, 'unsold must be "together" or "top"'],
  [{ blocks: undefined }, 'needs "blocks"'],
  [
    { blocks: 40, bidders: [...Array(30).keys()].map((index) => bidder(`W${index}`, 1)) },
    'it has 30 winners, and at most 21',
  ],
])('a stage with %j is refused', (fault, message) =>
  expect(stageOf({ ...THREE, ...fault })).rejects.toThrow(message),
);

test('the check of a plan finds an overlap, a winner without a place, and a price above a bid', async () => {
  const stage = await stageOf(THREE);
  const outcome = await runInline(stage, 'core');
  const [x, ...others] = outcome.winners;
  const withX = (change) => () =>
    checkOutcome(
      stage,
      {
        ...outcome,
        winners: [{ ...x, ...change, placements: [{ ...x.placements[0], ...change }] }, ...others],
      },
      'optimal',
    );
  expect(withX({ start: 2 })).toThrow('overlap');
  expect(withX({ payment: 1 })).toThrow('outside zero and its bid');
  expect(() => checkOutcome(stage, { ...outcome, winners: others }, 'optimal')).toThrow(
    'not those of the stage',
  );
});
