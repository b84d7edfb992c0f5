// Verdicts are worked out, and never taken from a mechanism's id or from the file.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Engine } from '../../main/engine/engine.ts';
import { toolsHere } from '../../main/engine/tools.ts';
import { installationAt } from '../../main/hosts/installation.ts';
import { partOf } from '../../main/mechanisms/mechanisms.ts';
import { study } from '../../main/studies/studies.ts';
import { say } from '../../shared/document/document.ts';
import { auctionOf } from '../support/auctions.ts';
import { ROOT } from '../support/product.ts';
import { auctions, PRICES, singleMinded } from '../support/randomAuctions.ts';
import { projectWith } from '../support/reports.ts';
import { about, ask, holds, LOCALS, numRuns, runOf, textOf } from '../support/studies.ts';

const IN_CORE = { kind: 'core-check' };
const changed = (run, changes) => ({ ...run, outcome: { ...run.outcome, ...changes } });

describe('a stored run that is not what it says', () => {
  test.each(['core', 'pay-as-bid'])('VCG prices that are called %s are blocked all the same', async (id) => {
    const { parameters } = (await runOf(LOCALS, id)).outcome;
    const run = changed(await runOf(LOCALS, 'vcg'), { mechanism: id, parameters });
    expect((await about(run, IN_CORE)).data).toEqual({
      inCore: false,
      blocking: { coalition: ['R'], by: 6, proved: true },
    });
    await expect(about(run, { kind: 'why', bidder: 'P' })).rejects.toThrow("does not fit the run's own bids");
  });

  test('an allocation that is called optimal is not taken for the optimum', async () => {
    const winners = [{ bidder: 'R', bids: ['2'], goods: { A: 1, B: 1 }, value: 32, payment: 32, reserve: 0 }];
    const run = changed(await runOf(LOCALS, 'pay-as-bid'), {
      winners,
      welfare: 32,
      objective: 32,
      bound: 32,
      revenue: 32,
    });
    expect((await about(run, IN_CORE)).data.blocking).toMatchObject({ coalition: ['P', 'Q'], by: 16 });
    expect((await about(run, { kind: 'alternatives', count: 1 })).data.allocations[0].objective).toBe(48);
    await expect(about(run, { kind: 'why', bidder: 'P' })).rejects.toThrow('a better allocation exists');
  });

  test('a winner who pays more than winning is worth, or goods that are oversold, get no yes', async () => {
    const run = await runOf(
      auctionOf([
        ['X', 'A', 10],
        ['X', '{}', 3],
        ['Y', 'A', 5],
      ]),
      'pay-as-bid',
    );
    const [winner] = run.outcome.winners;
    const overpaid = await about(
      changed(run, { winners: [{ ...winner, payment: 10 }], revenue: 10 }),
      IN_CORE,
    );
    expect([overpaid.data, textOf(overpaid)]).toEqual([
      { inCore: null },
      expect.stringContaining('"X" pays more'),
    ]);
    const second = { ...winner, bidder: 'Y', bids: ['2'], value: 5, payment: 5 };
    expect(textOf(await about(changed(run, { winners: [winner, second] }), IN_CORE))).toContain('oversold');
  });

  test('verify notices a status that the mechanism cannot give, and a history that differs', async () => {
    const run = await runOf(LOCALS, 'greedy');
    const listed = { ...run.outcome, state: 'approximate' };
    const matches = async (each) => (await about(each, { kind: 'verify' })).data.matches;
    expect(await matches({ ...run, listed })).toBe(true);
    expect(await matches(changed(run, { status: 'optimal' }))).toBe(false);
    expect(await matches({ ...run, listed: { ...listed, revenue: 1 } })).toBe(false);
  });
});

test('true core and pay-as-bid outcomes pass every check, whatever their rounding', () =>
  holds(
    fc.tuple(
      fc.oneof(...Object.values(PRICES).map((price) => auctions(price, { emptyBids: true }))),
      fc.constantFrom(
        ['core', {}],
        ['core', { roundTo: 1 }],
        ['core', { distance: 'leximin' }],
        ['pay-as-bid', {}],
      ),
    ),
    async ([auction, [mechanism, given]], seed) => {
      const run = await runOf(auction, mechanism, given, seed);
      expect((await about(run, IN_CORE)).data).toEqual({ inCore: true });
      for (const { name } of auction.bidders.slice(0, 3)) await about(run, { kind: 'why', bidder: name });
    },
    numRuns / 2,
  ));

test('a verdict in the file is worked out again, and a saved sweep shows its settings', async () => {
  const engine = new Engine(installationAt(ROOT).worker, { workers: 1 });
  const { project, store, auctionId, run } = projectWith(LOCALS, engine);
  const plant = (request) =>
    store.studies.add(
      project.studies.keyOf(request),
      { title: 'Old', decimals: 2, blocks: [say`Yes.`] },
      { release: '1.0.0', studyVersion: 1 },
    );
  const request = { auctionId, runIds: [await run('vcg')], question: IN_CORE };
  const id = plant(request);
  expect(textOf(await project.studies.ask('ticket', request))).toMatch(
    /^No\. R could offer the seller 6 more/,
  );
  expect(textOf({ document: project.studies.documentOf(id) })).toMatch(/^No\./);

  const settings = { mechanism: 'core', parameters: { distance: 'l1' }, seed: 7, timeLimit: 30 };
  const question = { kind: 'sweep', settings, quantity: { kind: 'reserve' }, from: 0, to: 10, points: 3 };
  const old = project.studies.documentOf(plant({ auctionId, runIds: [], question }));
  expect(textOf({ document: old })).toBe(
    'Settings: core with distance l1, seed 7, limit 30 s; 3 points from 0 to 10. Yes.',
  );
  const audit = { auctionId, runIds: [], question: { kind: 'audit', settings, bidders: 1 } };
  const saved = project.studies.documentOf((await project.studies.ask('ticket', audit)).id);
  expect(textOf({ document: saved }).match(/Settings: .*?\. /g)).toEqual([
    expect.stringMatching(/core with .*distance l1, .*seed 7, limit 30 s; up to 1 bidder/),
  ]);
  engine.close();
});

describe('at a time limit', () => {
  /** The limit is reached at the given look at it. */
  const endingAfter = (looks) =>
    toolsHere({ stopReason: () => (looks-- > 0 ? undefined : 'time-limit'), secondsLeft: () => Infinity });

  test('the bounds of a quote hold its price, wherever the search stops', async () => {
    let stopped = 0;
    for (const seed of [1, 2, 3, 4]) {
      const auction = singleMinded(seed, { goods: 20, bids: 100, mostSupply: 2, reserves: true });
      const question = {
        kind: 'quote',
        goods: [
          ['g0', 1],
          ['g3', 1],
        ],
      };
      const { price } = await ask(auction, question);
      for (const looks of [0, 1, 2, 4, 8, 16]) {
        const { data, timedOut } = await study({ auction, runs: [] }, question, endingAfter(looks));
        if (timedOut) stopped++;
        expect(
          timedOut
            ? data.price === null && data.atLeast <= price && price <= data.bound
            : data.price === price,
        ).toBe(true);
      }
    }
    expect(stopped).toBeGreaterThan(4);
  });

  test('the alternatives that were found are listed', async () => {
    const run = await runOf(singleMinded(1, { goods: 20, bids: 100 }), 'pay-as-bid');
    const question = { kind: 'alternatives', count: 5 };
    let phase = '';
    const stopReason = () => (phase.startsWith('Allocation 3') ? 'time-limit' : undefined);
    const tools = toolsHere({ stopReason, secondsLeft: () => Infinity }, (now) => (phase = now.phase));
    expect(await study({ auction: run.auction, runs: [run] }, question, tools)).toMatchObject({
      timedOut: true,
      data: { allocations: (await about(run, question)).data.allocations.slice(0, 2) },
    });
  });
});

test('a consensus run that exceeds its ρ says why an estimate can fall short', () => {
  const verdict = (largestInfluence) =>
    partOf({
      mechanism: 'consensus',
      parameters: { rho: 1.32, q: 0.2, neighbors: 10, steps: 9 },
      consensus: { largestInfluence, stepsWithoutConsensus: 1 },
    }).findings.verdict;
  expect(verdict(1.8289)).toMatch(/estimate of ρ can fall short.* takes ρ = 1\.83/);
  expect(verdict(null)).toContain('no ρ covers');
  expect(verdict(1.3)).not.toContain('estimate');
});
