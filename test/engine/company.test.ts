// A run's result never depends on the runs that are started with it.
import path from 'node:path';
import fc from 'fast-check';
import { afterAll, expect, test, vi } from 'vitest';
import { Engine } from '../../main/engine/engine.ts';
import { generateAuction } from '../../main/generators/generators.ts';
import { MECHANISMS, mechanismById } from '../../main/mechanisms/mechanisms.ts';
import { resolveParameters } from '../../shared/parameters/parameters.ts';
import { auctionOf, paymentsOf } from '../support/auctions.ts';
import { ROOT } from '../support/product.ts';
import { auctions, PRICES } from '../support/randomAuctions.ts';
import { holds, LOCALS, numRuns } from '../support/studies.ts';

const engine = new Engine(path.join(ROOT, 'dist/worker.cjs'), { workers: 1 });
afterAll(() => engine.close());

const request = (auction, mechanism, given = {}, seed = 1) => ({
  auction,
  mechanism,
  parameters: resolveParameters(mechanismById(mechanism), given),
  seed,
});
const together = (auction, ...mechanisms) => engine.submit(mechanisms.map((id) => request(auction, id)));
const resultOf = (run) =>
  run.result.then(
    (outcome) => ({ ...outcome, seconds: 0, effort: Object.keys(outcome.effort.seconds) }),
    (error) => error.message,
  );

test.each(['vcg', 'core'])('beside %s, pay as bid still nets out a bid for nothing', async (other) => {
  const auction = auctionOf([
    ['X', 'A', 10],
    ['X', '{}', 3],
    ['Y', 'A', 5],
  ]);
  expect(paymentsOf(await together(auction, other, 'pay-as-bid')[1].result)).toEqual({ X: 7 });
});

test('every mechanism gives in company what it gives alone, warnings and refusals included', () => {
  const cases = fc.record({
    auction: fc.oneof(...Object.values(PRICES).map((price) => auctions(price, { emptyBids: true }))),
    ties: fc.constantFrom({}, {}, { ties: 'any' }, { tieRules: 'winners,units' }),
    rule: fc.constantFrom({}, { roundTo: 1 }, { weights: 'reserve' }, { reference: 'shapley' }),
    others: fc.subarray(
      MECHANISMS.filter(({ family }) => family !== 'exact'),
      { maxLength: 1 },
    ),
    withCore: fc.boolean(),
  });
  return holds(
    cases,
    async ({ auction, ties, rule, others, withCore }, seed) => {
      const requests = [
        request(auction, 'pay-as-bid', ties, seed),
        ...others.map(({ id, family }) =>
          request(auction, id, family === 'anytime' ? { steps: 3 } : {}, seed),
        ),
        ...(withCore ? [request(auction, 'core', { ...ties, ...rule }, seed)] : []),
        request(auction, 'vcg', ties, seed),
      ];
      const alone = await Promise.all(requests.map((each) => resultOf(engine.submit([each])[0])));
      expect(await Promise.all(engine.submit(requests).map(resultOf))).toEqual(alone);
    },
    numRuns / 2,
  );
});

test('a run that fails leaves whole those that shared its solves', async () => {
  const [core, vcg, payAsBid] = engine.submit([
    request(LOCALS, 'core', { weights: 'reserve' }),
    request(LOCALS, 'vcg'),
    request(LOCALS, 'pay-as-bid'),
  ]);
  await expect(core.result).rejects.toThrow('reserve');
  expect(await vcg.result).toMatchObject({ status: 'optimal', revenue: 26 });
  expect(await payAsBid.result).toMatchObject({ status: 'optimal', revenue: 48 });
});

test.each([
  ['under way', 0],
  ['under way', 1],
  ['waiting', 0],
])('cancelling one of three runs %s (number %d) leaves the others whole', async (when, cancelled) => {
  if (when === 'waiting') together(LOCALS, 'vcg');
  const runs = together(LOCALS, 'core', 'vcg', 'pay-as-bid');
  runs[cancelled].stop('cancelled');
  const outcomes = await Promise.all(runs.map(({ result }) => result));
  expect(outcomes.map(({ revenue }) => revenue)).toEqual([32, 26, 48].with(cancelled, null));
  expect(outcomes[cancelled].status).toBe('cancelled');
});

test('the search goes on for a follower, and ends with the last run that needs it', async () => {
  const hard = generateAuction('uniform', { goods: 200, bids: 2000 }, { size: 5 }, 1);
  const [core, vcg] = together(hard, 'core', 'vcg');
  const [next] = together(LOCALS, 'vcg');
  await vi.waitUntil(() => core.progress.best > 0, { timeout: 60_000 });
  core.stop('cancelled');
  const { objective } = await core.result;
  expect([vcg.over, vcg.progress.phase]).toEqual([false, 'Determining the winners']);
  vcg.stop('cancelled');
  expect((await vcg.result).objective).toBeGreaterThanOrEqual(objective);
  expect(await next.result).toMatchObject({ revenue: 26 });
});
