import { expect, test, vi } from 'vitest';
import { openWorkbench } from '../support/inProcess.ts';
import { bidbench } from '../support/product.ts';

const sale = (name) => ({
  name,
  goods: [{ name: 'A' }],
  bidders: [10, 6].map((price, index) => ({ name: `B${index}`, bids: [{ goods: { A: 1 }, price }] })),
});

/** Two auctions, with an analysis of each kind and an experiment. */
async function withWork() {
  const bench = await openWorkbench();
  const { call, add, run } = bench;
  const [first, second] = [await add(sale('First')), await add(sale('Second'))];
  for (const [id, mechanism] of [
    [first, 'vcg'],
    [first, 'core'],
    [second, 'vcg'],
  ])
    await run(id, mechanism);
  const ask = (runIds, question) => call('studies.ask', { ticket: 't', auctionId: first, runIds, question });
  await ask([1, 2], { kind: 'compare' });
  await ask([1, 3], { kind: 'compare' });
  await ask([], { kind: 'quote', goods: [['A', 1]] });
  const experiment = {
    name: 'Trial',
    auctions: [{ auction: 'Second' }],
    mechanisms: [{ mechanism: 'vcg' }],
    seeds: 2,
    timeLimit: 60,
    measures: ['revenue'],
  };
  await call('experiments.start', { description: experiment });
  await vi.waitUntil(async () => (await call('experiments.active')).length === 0, { timeout: 60_000 });
  return { ...bench, first, second };
}

test('Bring keeps analyses and experiments, and what must stay behind is listed beforehand', async () => {
  const { call, add, run, view, file, scratch, first, second } = await withWork();
  expect((await call('others.previewCopy', { withoutRuns: true })).leftOut).toEqual([
    '3 runs',
    expect.stringMatching(/^3 analyses: "Comparison of 2 runs", "/),
    '1 experiment: "Trial"',
  ]);
  const { stderr } = bidbench(['copy', file, scratch.file('Bare.bidbench'), '--without-runs']);
  expect(stderr).toMatch(/Left out: 3 runs[^]*3 analyses[^]*1 experiment/);

  await call('project.create', { path: scratch.file('Target') });
  await run(await add(sale('First')), 'vcg');
  expect(await call('others.previewBring', { path: file, auctionIds: [first], runs: true })).toMatchObject({
    changed: ['"First" becomes "First 2", as its name is taken'],
    leftOut: [
      '1 analysis involving other auctions: "Comparison of 2 runs"',
      '1 experiment involving other auctions: "Trial"',
    ],
  });
  const everything = { path: file, auctionIds: [first, second], runs: true };
  expect((await call('others.previewBring', everything)).leftOut).toEqual([]);
  const [auctionId] = (await call('others.bring', everything)).auctionIds;
  const studies = await call('studies.list', { auctionId });
  expect(studies.map(({ runIds, stale }) => [runIds, stale])).toEqual([
    [[], false],
    [[2, 4], false],
    [[2, 3], false],
  ]);
  expect(JSON.stringify(await call('studies.get', { id: studies[2].id }))).toMatch(/Run 2: VCG.*Run 3: Core/);
  expect((await view()).experiments).toMatchObject([{ name: 'Trial', cells: 2, finished: 2 }]);
});

test('a project brought into itself has its auctions twice, and its experiments once', async () => {
  const { call, view, file } = await withWork();
  expect(bidbench(['bring', file, file]).stderr).toMatch(/the project itself[^]*Added 2 auctions to/);
  const { auctions, experiments } = await view();
  expect(auctions.map(({ name }) => name)).toEqual(['First', 'Second', 'First 2', 'Second 2']);
  expect(experiments).toHaveLength(1);
  expect(await call('studies.list', { auctionId: auctions[2].id })).toHaveLength(3);
});
