import { expect, test } from 'vitest';
import { unallocated } from '../../main/market/outcome.ts';
import { applyChange } from '../../shared/auction/scenario.ts';
import { auctionOf } from '../support/auctions.ts';
import { about, LOCALS, runOf } from '../support/studies.ts';

const matches = async (run) => (await about(run, { kind: 'verify' })).data.matches;

test('verifying refuses an allocation that is valid and rightly priced, but not the best', async () => {
  const lesser = await runOf(applyChange(LOCALS, { kind: 'drop-bidder', bidder: 'P' }), 'pay-as-bid');
  expect([await matches(lesser), await matches({ ...lesser, auction: LOCALS })]).toEqual([true, false]);
});

test('verifying notices a cent in a billion', async () => {
  const rivals = (price) =>
    auctionOf([
      ['P', 'A', 2e9],
      ['Q', 'A', price],
    ]);
  expect(await matches({ ...(await runOf(rivals(1e9 + 0.01), 'vcg')), auction: rivals(1e9) })).toBe(false);
});

test('a search that was cancelled before its first step is not held to the steps asked for', async () => {
  const settings = { mechanism: 'consensus', parameters: { steps: 20 }, seed: 1 };
  const outcome = { ...unallocated(LOCALS), ...settings, status: 'cancelled', seconds: 0 };
  expect((await about({ title: 'Run', auction: LOCALS, outcome }, { kind: 'verify' })).data).toEqual({
    matches: null,
  });
});
