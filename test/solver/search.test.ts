import { expect, test } from 'vitest';
import { Kernel } from '../../main/solver/lp/kernel.ts';
import { Relaxation } from '../../main/solver/lp/relaxation.ts';
import { onValuableBid } from '../../main/solver/packing/branching.ts';
import { Incumbent } from '../../main/solver/packing/incumbent.ts';
import { bestBoundWithDives } from '../../main/solver/packing/nodeSelection.ts';
import { packingSolver } from '../../main/solver/packing/packingSolver.ts';
import { relax } from '../../main/solver/packing/root.ts';
import { Search } from '../../main/solver/packing/search.ts';
import { buildModel, valueOf } from '../../main/solver/packingModel.ts';
import { PRICE_KINDS, randomPacking, tabulatedOptimum } from '../support/randomPackings.ts';
import { NO_DEADLINE } from '../support/runInline.ts';

/** Three ways: the first free bid, the second without the first, or neither. */
function threeWays(node) {
  const [first, second = first] = node.free().ids;
  return [
    { take: [first], drop: [] },
    { take: [second], drop: [first] },
    { take: [], drop: [first, second] },
  ];
}

test.each([
  ['depth first', () => ({ selection: bestBoundWithDives(0) })],
  ['another branching', () => ({ branching: threeWays })],
  ['no memory for relaxations', () => ({ mostBytes: 0 })],
  ['room for two queued nodes', () => ({ selection: bestBoundWithDives(2) })],
])('a search with %s finds the optimum', (_, rules) => {
  for (let seed = 0; seed < 200; seed++) {
    const problem = randomPacking(seed, PRICE_KINDS[seed % 5]);
    const root = Relaxation.of(problem.model, problem.values);
    const incumbent = new Incumbent(problem.values, []);
    const search = new Search(root, incumbent, {
      branching: onValuableBid(problem.values),
      selection: bestBoundWithDives(),
      relax: (node, cutoff) => relax(node, cutoff, NO_DEADLINE),
      ...rules(),
    });
    while (search.step());
    const optimum = tabulatedOptimum(problem, problem.values);
    expect([incumbent.value, search.bound]).toEqual([optimum, optimum]);
    search.dispose();
    root.dispose();
  }
});

test('a solve stops when told, wherever it is, and leaves no memory behind', async () => {
  const { model, values } = randomPacking(0, 'varied', { goods: 150, bids: 1500 });
  const stopAfter = (checks) => {
    const deadline = { ...NO_DEADLINE, stopReason: () => (checks-- > 0 ? undefined : 'cancelled') };
    return expect(packingSolver.within(deadline)(model, values)).resolves.toMatchObject({
      status: 'cancelled',
    });
  };
  const bytes = () => Kernel.current.exports.memory.buffer.byteLength;
  await stopAfter(40);
  const before = bytes();
  for (let checks = 0; checks < 120; checks++) await stopAfter(checks % 40);
  expect(bytes()).toBe(before);
});

test('incumbents and bounds speak of the whole model when it falls into parts', async () => {
  const parts = [0, 2, 4].map((seed) => randomPacking(seed, 'varied'));
  const columns = parts.flatMap((part, index) =>
    part.columns.map((entries) => entries.map(([row]) => [row + 11 * index, 1])),
  );
  const values = Float64Array.from([...parts.flatMap((part) => [...part.values]), 7]);
  const optimum = parts.reduce((total, part) => total + tabulatedOptimum(part, part.values), 7);
  const [incumbents, bounds] = [[], []];
  await packingSolver.within(NO_DEADLINE)(buildModel(Array(33).fill(1), [...columns, []]), values, {
    onIncumbent: (packing) => incumbents.push(valueOf(packing, values)),
    onBound: (bound) => bounds.push(bound),
  });
  expect(incumbents).toEqual(incumbents.toSorted((a, b) => a - b));
  expect(incumbents.at(-1)).toBe(optimum);
  expect(Math.min(...bounds)).toBeCloseTo(optimum, 6);
});

test('values that are not whole are told apart in their thirteenth digit', async () => {
  // A ring of five, in which each bid conflicts with its two neighbours.
  const ring = [0, 1, 2, 3, 4];
  const model = buildModel(
    ring.map(() => 1),
    ring.map((k) => [k, (k + 1) % 5].sort().map((row) => [row, 1])),
  );
  for (const lucky of ring) {
    const values = Float64Array.from(ring, (k) => 1.5 + (k === lucky ? 1e-12 : 0));
    const start = [(lucky + 1) % 5, (lucky + 3) % 5].sort();
    expect((await packingSolver.within(NO_DEADLINE)(model, values, { start })).packing).toContain(lucky);
  }
});
