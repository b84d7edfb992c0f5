import { existsSync, readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compileMarket } from '../../main/market/market.ts';
import { MECHANISMS } from '../../main/mechanisms/mechanisms.ts';
import { Pseudonyms } from '../../main/workbench/sharing/pseudonyms.ts';
import { namesOneOf } from '../../main/workbench/sharing/telltales.ts';
import { applyScenario } from '../../shared/auction/scenario.ts';
import { unscramble } from '../../shared/auction/scrambled.ts';
import { drawOf } from '../../shared/auction/standInIds.ts';
import { openWorkbench } from '../support/inProcess.ts';
import { bidbench } from '../support/product.ts';
import { auctions, PRICES } from '../support/randomAuctions.ts';
import { runInline } from '../support/runInline.ts';

const RUNS = Number(process.env.PROPERTY_RUNS ?? 150);
/** Some goods tell a bidder and others do not, and "Acme" sorts before "Acme UK" but after it in quotes. */
const NAMES = { P: 'Acme UK', Q: 'Acme', R: 'Zebra', A: 'Acme1800', B: 'North', C: 'Zebra 900', D: 'Upper' };
const named = (auction) =>
  JSON.parse(
    JSON.stringify(auction).replace(/"([A-Z])"/g, (text, name) => JSON.stringify(NAMES[name] ?? name)),
  );
const CHANGES = [
  { kind: 'add-bid', bidder: 'Newcomer', goods: [['North', 1]], price: 0.1 },
  { kind: 'add-bid', bidder: 'Newcomer', goods: [['Acme1800', 1]], price: 0.3 },
  { kind: 'set-price', bid: 'Newcomer added 2', price: 0.2 },
  { kind: 'set-cap', bidders: ['Acme UK', 'S'], goods: ['Zebra 900', 'North'], maxUnits: 2 },
  { kind: 'merge-bidders', bidders: ['Zebra', 'Acme'], name: 'Both' },
  { kind: 'drop-bidder', bidder: 'T' },
];

const SEED = 4_000_000_000;
const idsOf = (...all) => new Set(all.flatMap(({ bids }) => bids.map(({ id }) => id)));
const drawn = (id) => drawOf(id, SEED);

function copyOf(auction, scenario, seed = SEED) {
  const bidders = new Set([...auction.bidders.map(({ name }) => name), 'Newcomer', 'Both']);
  const ids = idsOf(auction, applyScenario(auction, scenario).auction);
  const constrained = new Set(['Acme UK', 'S', 'Both']);
  const names = new Pseudonyms(bidders, { ids, constrained, seeds: [seed, SEED] });
  const copy = names.auction(auction, 'Copy').auction;
  return [auction, applyScenario(auction, scenario).auction].map((each, index) => [
    each,
    index === 0 ? copy : applyScenario(copy, names.scenario(auction, scenario, 'Scenario')).auction,
  ]);
}

const figuresOf = ({ welfare, revenue, winners }) => ({
  welfare,
  revenue,
  winners: winners.map(({ bids, payment, vcg }) => JSON.stringify([bids.map(drawn), payment, vcg])).sort(),
});
const cases = fc.tuple(
  auctions(PRICES.tied, { emptyBids: true }).map(named),
  fc.subarray(CHANGES).map((changes) => ({ name: 'What if', changes })),
);

test('an anonymous auction, its scenario and a copy of the copy are the same problem, row for row', () => {
  const problemOf = (auction) => {
    const { model, values, bids } = compileMarket(auction);
    return { model, values, keys: bids.map(({ id }) => drawn(id)) };
  };
  const property = fc.property(cases, ([auction, scenario]) => {
    for (const [original, copy] of copyOf(auction, scenario)) {
      const again = new Pseudonyms(new Set(copy.bidders.map(({ name }) => name)), {
        ids: idsOf(copy),
        seeds: [SEED],
      }).auction(copy, 'Again').auction;
      for (const each of [copy, again]) expect(problemOf(each)).toEqual(problemOf(original));
    }
  });
  fc.assert(property, { numRuns: RUNS / 2 });
});

test.each(MECHANISMS.map(({ id, parameters }) => [id, parameters.some(({ key }) => key === 'steps')]))(
  '%s gives the same result in an anonymous copy, under a kept seed',
  async (mechanism, takesSteps) => {
    const resultOf = (auction, seed) =>
      runInline(auction, mechanism, takesSteps ? { steps: 5 } : {}, seed).then(figuresOf, ({ name }) => name);
    const property = fc.asyncProperty(
      cases,
      fc.nat(),
      fc.boolean(),
      async ([auction, scenario], seed, plain) => {
        // The anytime searches refuse most caps and tags.
        const bids = auction.bids.map((bid) => ({ ...bid, exclusive: bid.exclusive?.slice(0, 1) }));
        const given = plain ? { ...auction, bids, rules: { ...auction.rules, caps: [] } } : auction;
        for (const [original, copy] of copyOf(given, scenario, seed))
          expect(await resultOf(copy, seed)).toEqual(await resultOf(original, seed));
      },
    );
    await fc.assert(property, { numRuns: RUNS / 10 });
  },
);

test('an id that could hold a name cannot be read back, and any other keeps the draws of every seed', () => {
  const [named, nameless] = [
    ['Acme-1', 'VF 2', '101-1'],
    ['17', 'bid 3', 'b0123456789', 'b0123456789-2'],
  ];
  const { bid } = new Pseudonyms(new Set(), { ids: new Set([...named, ...nameless]), seeds: [7] });
  const readBack = (id) => unscramble(bid(id).replace(/^b_\d+_/, ''));
  expect(named.map(readBack)).toEqual([undefined, undefined, undefined]);
  for (const id of named)
    expect(bid(id)).toBe(`${bid(id).slice(0, 4)}7-${drawOf(id, 7).toString(16).padStart(13, '0')}`);
  for (const id of nameless)
    for (const seed of [0, 7, SEED]) expect(drawOf(bid(id), seed)).toBe(drawOf(id, seed));
});

test('the copy of example 10 has a welfare of 55, stored and run afresh', async () => {
  const { call, run, view, scratch } = await openWorkbench();
  const example = (await call('app.catalogue')).examples.find(({ name }) =>
    name.includes('loses by bidding more'),
  );
  const { runId } = await call('auctions.openExample', { example: example.id });
  const { mechanism, parameters, seed } = (await call('runs.get', { runId })).run;
  const copy = (name, choices) =>
    call('project.saveCopy', { path: scratch.file(name), replace: false, anonymous: true, ...choices });
  const [path, redrawn] = [await copy('Same'), await copy('New', { newDraws: true })];
  expect(readFileSync(path, 'latin1')).not.toMatch(/aster|birch|cedar|dahlia|gorse|hazel/i);
  await call('project.open', { path });
  const stored = await call('runs.get', { runId });
  expect([stored.outcome.welfare, stored.run.stale, stored.run.note]).toEqual([55, false, '']);
  const fresh = await run((await view()).auctions[0].id, mechanism, parameters, seed);
  expect([fresh.outcome.winners, fresh.outcome.ironing]).toEqual([
    stored.outcome.winners,
    stored.outcome.ironing,
  ]);

  await call('project.open', { path: redrawn });
  const auctionId = (await view()).auctions[0].id;
  expect(await call('runs.list', { auctionId })).toEqual([]);
  for (const id of (await call('auctions.get', { auctionId })).auction.bids[0].ids)
    expect(id).toMatch(/^b[\da-f]{10}$/);
});

test.each([
  ['Acme UK', 'Acme1800', true],
  ['Acme UK', 'exacmeblock', true],
  ['Acme UK', 'UK 1800', false],
  ['North Star Mobile', 'North', false],
  ['Acme North', 'North', false],
  ['Northern Telecom', 'North', false],
  ['North', 'North', true],
  ['North Ltd', 'North 900', true],
  ['East Coast Rail', 'eastcoast-rail', true],
  ['Sky UK', 'Skyband', true],
  ['Sky UK', 'Husky', true],
  ['Vodacall', 'Voda 900', true],
  ['BT Group', 'exBT800', true],
  ['O2', 'O2800', true],
  ['Weiß Netz', 'WEISS', true],
  ['华为', '华为频段', true],
  ['中国移动', '移动900', true],
  ['H3G UK', 'H3G2100', true],
  ['1&1', '1 & 1 block', true],
  ['1&1', 'Lot 11', false],
  ['Virgin Media O2', 'O2 900', true],
  ['A1 Telekom Austria', 'A1 800', true],
  ['Bidder12', 'Lot 12', false],
  ['Ørsted Wind', 'Orsted lease', true],
  ['Ørsted Wind', 'OERSTED', true],
  ['Æon', 'AEon lot', true],
  ['Müller GmbH', 'Mueller lot', true],
  ['Mueller GmbH', 'Müller lot', true],
  ['Łódź Net', 'Lodz 3', true],
])('whether the bidder %s is told by the good %s is %s', (bidder, good, tells) => {
  expect(namesOneOf([bidder])(good)).toBe(tells);
});

test('no name survives in the bytes of a copy, whose changes are listed first', async () => {
  const { call, add, addScenario, run, view, get, file, scratch } = await openWorkbench();
  const auctionId = await add({
    name: 'Acme wins',
    goods: [{ name: 'Acme1800', reserve: 2 }, { name: 'North' }],
    bidders: [
      {
        name: 'Acme UK',
        language: 'or',
        bids: [
          { id: 'acme-1', goods: { Acme1800: 1, North: 1 }, price: 9, exclusive: ['acmetag'] },
          { id: 'acme (low) Acme', goods: { Acme1800: 1 }, price: 1 },
        ],
      },
      { name: 'North Zebra', bids: [{ goods: { North: 1 }, price: 4 }] },
    ],
  });
  const missing = { kind: 'set-supply', good: 'OldAcme', supply: 2 };
  const added = { kind: 'add-bid', bidder: 'Acme UK', goods: [['Acme1800', 1]], price: 3 };
  await run(await addScenario(auctionId, 'Acme grows', missing, added), 'greedy');
  await run(auctionId, 'core', { bidderWeights: 'Acme UK: 2' });
  await call('project.configure', { settings: { currency: 'Acme$', decimals: null, notes: 'Acme' } });

  const path = scratch.file('Copy.bidbench');
  const { stdout, stderr } = bidbench(['copy', file, path, '--anonymous', '--dry-run']);
  expect(stdout).toContain('The good "Acme1800" becomes "Renamed good 1".');
  expect(stdout).toContain('Left out: The currency "Acme$"');
  expect(stderr).toMatch(/a programmer who[^]*only for the seeds 0, 1, 2[^]*"Acme grows" is broken/);
  expect(existsSync(path)).toBe(false);

  await call('project.saveCopy', { path, replace: false, anonymous: true });
  expect(readFileSync(path, 'latin1')).not.toMatch(/acme|zebra/i);
  await call('project.open', { path });
  const { goods } = (await get((await view()).auctions[0].id)).auction;
  expect(goods.map(({ name }) => name)).toEqual(['Renamed good 1', 'North']);
  const { run: stored, outcome } = await call('runs.get', { runId: 1 });
  expect(stored.stale).toBe(false);
  expect(outcome.warnings.join()).toMatch(
    /was not made[^]*below the reserve: "Bidder \d" at 1 for "Renamed good 1"/,
  );
});
