import { expect, test } from 'vitest';
import { toolsHere } from '../../main/engine/tools.ts';
import { sweepStudy } from '../../main/studies/sweep/sweep.ts';
import { sentenceOf } from '../../shared/document/document.ts';
import { auctionOf } from '../support/auctions.ts';
import { NO_DEADLINE } from '../support/runInline.ts';
import { ask, LOCALS } from '../support/studies.ts';

const AUCTION = auctionOf([
  ['P', 'A', 28],
  ['Q', 'B', 20],
  ['R', 'A+B', 32],
]);

/** Sweeps the reserve over 0, 9 and 18. Any `stop` comes as the point `at` begins. */
function sweepReserve({ parameters = {}, stop, at }) {
  let begun = 0;
  const settings = { mechanism: 'core', parameters, seed: 1 };
  const deadline = { ...NO_DEADLINE, stopReason: () => (begun >= at ? stop : undefined) };
  return sweepStudy.answer(
    { auction: AUCTION, runs: [] },
    { settings, quantity: { kind: 'reserve' }, from: 0, to: 18, points: 3 },
    toolsHere(deadline, () => begun++),
  );
}

const revenuesOf = ({ points }) => points.map(({ value, revenue }) => [value, revenue]);

test('a sweep keeps the points that it had at the time limit', async () => {
  const { data, blocks } = await sweepReserve({ stop: 'time-limit', at: 3 });
  expect([revenuesOf(data), data.timedOut]).toEqual([
    [
      [0, 32],
      [9, 32],
    ],
    true,
  ]);
  expect(sentenceOf(blocks[0], String)).toBe('The time limit ended the sweep after 2 of 3 points.');
});

test('a sweep that is cancelled, or has no point yet, gives no answer', async () => {
  await expect(sweepReserve({ stop: 'cancelled', at: 3 })).rejects.toMatchObject({ reason: 'cancelled' });
  await expect(sweepReserve({ stop: 'time-limit', at: 1 })).rejects.toMatchObject({ reason: 'time-limit' });
});

test('a point that fails is named, and the others are kept', async () => {
  const { data, blocks } = await sweepReserve({ parameters: { weights: 'reserve' } });
  expect(revenuesOf(data)).toEqual([
    [9, 32],
    [18, 36],
  ]);
  expect(sentenceOf(blocks[0], String)).toMatch(/^No outcome at 0: .*reserve/);
});

test('a sweep runs each value, of a reserve, a bid or a parameter', async () => {
  const swept = async (quantity, from, to) =>
    revenuesOf(
      await ask(LOCALS, {
        kind: 'sweep',
        settings: { mechanism: 'core', parameters: {}, seed: 1 },
        quantity,
        from,
        to,
        points: 3,
      }),
    );
  expect(await swept({ kind: 'reserve' }, 0, 36)).toEqual([
    [0, 32],
    [18, 36],
    [36, 0],
  ]);
  expect(await swept({ kind: 'bid', bid: '2' }, 20, 60)).toEqual([
    [20, 26],
    [40, 40],
    [60, 48],
  ]);
  expect(await swept({ kind: 'parameter', key: 'roundTo' }, 1, 5)).toEqual([
    [1, 32],
    [3, 33],
    [5, 35],
  ]);
  await expect(swept({ kind: 'parameter', key: 'ties' }, 0, 1)).rejects.toThrow(
    'no numeric parameter "ties"',
  );
});
