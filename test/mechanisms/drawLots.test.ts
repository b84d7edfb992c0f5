import { expect, test } from 'vitest';
import { drawLots } from '../../main/mechanisms/exact/drawLots.ts';
import { highsSolver } from '../../main/solver/highsSolver.ts';
import { buildModel } from '../../main/solver/packingModel.ts';
import { NO_LIMITS } from '../support/runInline.ts';

const solve = highsSolver.within(NO_LIMITS);

test.each([0, 1])(
  'close lots still decide a huge tie beside a bid one tick lower (starting from column %d)',
  async (start) => {
    const model = buildModel([1], [[[0, 1]], [[0, 1]], [[0, 1]]]);
    const values = Float64Array.of(9e12, 9e12, 9e12 - 1);
    const lots = Float64Array.of(0.1, 0.1, 0.9).with(1 - start, 0.1001);
    expect(await drawLots(solve, model, values, lots, [start])).toEqual([1 - start]);
  },
);
