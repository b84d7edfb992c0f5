// A made-up kind of constraint and made-up fields must work everywhere, although no other code knows of them.
import { readFileSync } from 'node:fs';
import Ajv from 'ajv';
import { describe, expect, test } from 'vitest';
import '../support/madeUpSchema.ts';
import { auctionJsonSchema } from '../../main/formats/jsonSchema.ts';
import { inputsSection } from '../../main/formats/report/sections.ts';
import { readScenario } from '../../main/formats/scenarioReader.ts';
import { writerFor } from '../../main/formats/write/writers.ts';
import { installationAt } from '../../main/hosts/installation.ts';
import { compileMarket } from '../../main/market/market.ts';
import { packingRowsOf } from '../../main/market/packingRows.ts';
import { MECHANISMS } from '../../main/mechanisms/mechanisms.ts';
import { ProjectStore } from '../../main/store/projectStore.ts';
import { digestOf } from '../../main/store/snapshots.ts';
import { checkOutcome } from '../../main/studies/check/checkOutcome.ts';
import { editAuction } from '../../main/workbench/project/editAuction.ts';
import { saveCopy } from '../../main/workbench/sharing/saveCopy.ts';
import { resolve } from '../../main/workbench/project/subjects.ts';
import { bidsSheet } from '../../renderer/bids/bidsSheet.ts';
import { draftOf, valuesOf } from '../../renderer/bids/fieldDrafts.ts';
import { biddersSheet, goodsSheet } from '../../renderer/bids/namedSheets.ts';
import { auctionPatchSchema } from '../../shared/auction/auctionSchema.ts';
import { CHANGES } from '../../shared/auction/changes.ts';
import { diffAuction } from '../../shared/auction/patch.ts';
import { applyChange, applyScenario, changeText } from '../../shared/auction/scenario.ts';
import { read } from '../support/auctions.ts';
import { ROOT } from '../support/product.ts';
import { projectWith } from '../support/reports.ts';
import { runInline } from '../support/runInline.ts';
import { solveModel } from '../support/solveModel.ts';

const QUOTA = { attribute: 'Megahertz', bidders: ['Aster', 'Birch'], held: { Birch: 5, Aster: 5 }, most: 35 };
const FILE = {
  name: 'Made up',
  goods: [
    { name: 'Low', supply: 1, reserve: 0, qualities: { Megahertz: 20 }, incumbent: 'Cedar', remark: 'Hush' },
    { name: 'High', supply: 1, reserve: 0, qualities: { Megahertz: 10, goods: 1 } },
  ],
  bidders: [
    {
      name: 'Aster',
      language: 'xor',
      parent: 'Umbrella',
      home: 'High',
      bids: [{ id: '1', goods: { Low: 1 }, price: 10, round: 3, signed: { by: 'Quentin', inInk: true } }],
    },
    { name: 'Birch', language: 'xor', bids: [{ id: '2', goods: { High: 1 }, price: 8 }] },
    { name: 'Cedar', language: 'xor', bids: [{ id: '3', goods: { High: 1 }, price: 3 }] },
  ],
  rules: { reserveMethod: 'seller-bid', caps: [], quotas: [QUOTA], motto: 'Onward', favourite: 'Birch' },
  seller: 'Ministry',
  stage: 'last',
};
const auctionFrom = async (file) => (await read(JSON.stringify(file))).auction;
const auction = await auctionFrom(FILE);
const fileOf = (each) => JSON.parse(writerFor('a.json').write(each).text);
const withQuotas = (...quotas) => auctionFrom({ ...FILE, rules: { ...FILE.rules, quotas } });
/** The file with one text replaced wherever it stands. */
const fileWith = (old, fresh) => JSON.parse(JSON.stringify(FILE).replaceAll(old, fresh));
const winnersOf = (outcome) => outcome.winners.map(({ bidder }) => bidder);
const { migrations } = installationAt(ROOT);

function inProject(file, readStore) {
  const store = new ProjectStore(file, migrations);
  try {
    return readStore(store);
  } finally {
    store.close();
  }
}

describe('a made-up kind of constraint', () => {
  test('is obeyed by VCG, in its prices too', async () => {
    expect(winnersOf(await runInline(await withQuotas(), 'vcg'))).toEqual(['Aster', 'Birch']);
    expect((await runInline(auction, 'vcg')).winners).toMatchObject([
      { bidder: 'Aster', payment: 5 },
      { bidder: 'Cedar', payment: 0 },
    ]);
  });

  test.each(MECHANISMS.map(({ id }) => id))('is obeyed or refused by name under %s', async (id) => {
    const verdict = await runInline(auction, id).then(winnersOf, ({ message }) => message);
    if (typeof verdict === 'string') expect(verdict).toContain('cannot express quota 1');
    else expect(verdict).not.toEqual(['Aster', 'Birch']);
  });

  test('has rows in an order that owes nothing to the input, after those of caps', async () => {
    const other = { attribute: 'goods', most: 1 };
    const caps = [{ bidders: ['Cedar'], goods: ['High'], maxUnits: 7 }];
    for (const quotas of [
      [QUOTA, other],
      [other, QUOTA],
    ]) {
      const { model } = compileMarket(await auctionFrom({ ...FILE, rules: { caps, quotas } }));
      expect([...model.capacities]).toEqual([1, 1, 7, 2, 1]);
    }
  });

  test('fails an outcome that breaks it, and so does a rule that the check does not know', async () => {
    const free = await withQuotas();
    const outcome = await runInline(free, 'vcg');
    expect(() => checkOutcome(auction, outcome, 'optimal')).toThrow('quota 1 comes to 40');
    const unknown = { ...free, rules: { ...free.rules, floors: [{}] } };
    expect(() => checkOutcome(unknown, outcome, 'optimal')).toThrow('no check for the rule "floors"');
  });

  test('is written to LP and MPS, with its floor, and refused by name by other formats', async () => {
    const floored = await withQuotas({ attribute: 'Megahertz', bidders: ['Cedar'], least: 10, most: 99 });
    for (const format of ['lp', 'mps']) {
      for (const each of [auction, floored]) {
        const { text } = writerFor(`a.${format}`).write(each);
        expect(text).toContain('quota1: the quota of Megahertz');
        expect(solveModel(format, text).objective).toBe(13);
      }
    }
    for (const format of ['cats', 'csv', 'xlsx'])
      expect(() => writerFor(`a.${format}`).write(auction)).toThrow('cannot hold quotas');
    expect(packingRowsOf(floored).otherRows).toMatchObject([{ source: { name: 'quota 1' } }]);
    await expect(runInline(floored, 'greedy')).rejects.toThrow('quota 1');
  });

  test.each([
    [{ bidders: ['Nobody'] }, 'quota 1: unknown bidder "Nobody"'],
    [{ bidders: [] }, 'quota 1: it names no bidder'],
    [{ held: { Nobody: 1 } }, 'quota 1: unknown bidder "Nobody"'],
    [{ most: 1.5 }, 'quota 1: the most must be a whole number'],
    [{ held: [] }, 'rules.quotas[0].held must be an object'],
    [{ mots: 1 }, 'unknown field, "mots"'],
  ])('with %j is refused', async (fault, message) => {
    await expect(withQuotas({ ...QUOTA, ...fault })).rejects.toThrow(message);
  });

  test('is set, replaced and lifted by a scenario, in its own words', () => {
    const changes = [
      {
        kind: 'set-quota',
        attribute: 'Megahertz',
        bidders: ['Birch', 'Aster'],
        held: { Aster: 1 },
        most: 50,
      },
      { kind: 'drop-quota', attribute: 'Megahertz', bidders: ['Aster', 'Birch'] },
      { kind: 'drop-quota', attribute: 'Megahertz' },
    ];
    const { scenario } = readScenario(Buffer.from(JSON.stringify({ name: 'If', changes })), 'if.json');
    const [set, drop] = scenario.changes;
    expect(fileOf(applyChange(auction, set)).rules.quotas).toEqual([{ ...changes[0], kind: undefined }]);
    expect(applyScenario(auction, scenario)).toMatchObject({
      auction: { rules: { quotas: [] } },
      problems: [null, null, 'the auction has no such quota'],
    });
    expect([set, drop].map((change) => changeText(change, auction))).toEqual([
      'Birch and Aster may have 50 Megahertz',
      'The quota of Megahertz is lifted',
    ]);
  });

  test('follows a merger, and goes with its last bidder instead of turning on all', () => {
    const merged = applyChange(auction, { kind: 'merge-bidders', bidders: ['Aster', 'Birch'], name: 'Both' });
    expect(fileOf(merged).rules).toMatchObject({
      quotas: [{ bidders: ['Both'], held: { Both: 10 } }],
      favourite: 'Both',
    });
    const without = applyChange(auction, { kind: 'drop-bidder', bidder: 'Birch' });
    expect(fileOf(without).rules.quotas).toEqual([{ ...QUOTA, bidders: ['Aster'], held: { Aster: 5 } }]);
    expect(applyChange(without, { kind: 'drop-bidder', bidder: 'Aster' }).rules.quotas).toEqual([]);
  });

  test('has a form that gives back what it was shown', () => {
    const { fields } = CHANGES['set-quota'];
    const [quota] = auction.rules.quotas;
    const draft = draftOf(fields, quota);
    expect(draft).toMatchObject({ held: 'Birch: 5, Aster: 5', most: '35' });
    expect(valuesOf(fields, draft, auction)).toEqual(quota);
    expect(() => valuesOf(fields, { ...draft, most: '' }, auction)).toThrow('Most is missing.');
  });

  test('has its table in a report', () => {
    expect(inputsSection('Inputs', auction).blocks.find(({ title }) => title === 'Quotas')).toMatchObject({
      head: ['Attribute', 'Bidders', 'Held', 'Least', 'Most'],
      rows: [['Megahertz', 'Aster, Birch', 'Birch: 5, Aster: 5', '', '35']],
    });
  });
});

describe('made-up fields', () => {
  test('go through JSON and its published schema', () => {
    expect(fileOf(auction)).toEqual(FILE);
    const isValid = new Ajv({ allowUnionTypes: true }).compile(auctionJsonSchema());
    expect([FILE, fileWith('"round":3', '"round":-3')].map((file) => isValid(file))).toEqual([true, false]);
  });

  test.each([
    ['"round":3', '"round":-3', 'the round must be a whole number'],
    ['"incumbent":"Cedar"', '"incumbent":"Elm"', 'good "Low": unknown bidder "Elm"'],
    ['"home":"High"', '"home":"Mid"', 'bidder "Aster": unknown good "Mid"'],
    ['"favourite":"Birch"', '"favourite":"Elm"', 'the rules: unknown bidder "Elm"'],
  ])('are checked: %s cannot be %s', async (old, fresh, message) => {
    await expect(auctionFrom(fileWith(old, fresh))).rejects.toThrow(message);
  });

  test('change the digest, unless they are cosmetic', async () => {
    const texts = ['Ministry', 'Onward', 'Umbrella', 'Quentin', 'Megahertz', '35', '20', 'Hush'];
    const digests = await Promise.all(
      texts.map(async (old) => digestOf(await auctionFrom(fileWith(old, '99')))),
    );
    expect(texts.filter((_, index) => digests[index] === digestOf(auction))).toEqual(['Hush']);
  });

  test('leave the digest of an auction without them as it was released', async () => {
    const caps = [{ bidders: ['P'], goods: ['A'], maxUnits: 1 }];
    const bidders = [
      { name: 'P', language: 'or', bids: [{ id: '1', goods: { A: 2 }, price: 5, exclusive: ['t'] }] },
    ];
    const plain = await auctionFrom({
      goods: [{ name: 'A', supply: 2 }],
      bidders,
      rules: { caps, quotas: [] },
    });
    expect(digestOf(plain)).toBe('16f0fc7501960d6512268a248a2bfc58d5df0146cc6856b8334634dff998675b');
  });

  test('are named by a format that cannot hold them', async () => {
    const free = await withQuotas();
    expect(writerFor('a.csv').write(free).warnings[0]).toMatch(
      /"seller".*"qualities".*"parent".*"round".*"motto"/,
    );
    expect(() => writerFor('a.cats').write(free)).toThrow('CATS cannot hold the field "seller"');
  });

  test('are saved, kept with a run, and followed by edits in the grid and by scenarios', async () => {
    const { project, store, auctionId, file, run } = projectWith(auction);
    const runId = await run('vcg');
    const change = { kind: 'set-quota', attribute: 'goods', held: [['Birch', 0]], most: 1 };
    const scenarioId = store.scenarios.add(auctionId, { name: 'If', changes: [change] });
    const type = (sheet, index, cells) => {
      const { auction: before, revision } = store.auctions.get(auctionId);
      const patch = auctionPatchSchema.parse(diffAuction(before, sheet.write(before, [{ index, cells }])));
      editAuction(project, { auctionId, revision, patch });
    };
    type(biddersSheet, 1, { name: 'Beech' });
    type(biddersSheet, 0, { name: 'Alder' });
    type(goodsSheet, 1, { name: 'Upper' });
    type(bidsSheet, 0, { price: '11' });
    const text = JSON.stringify(fileWith('"price":10', '"price":11'));
    const edited = JSON.parse(
      text.replaceAll('Birch', 'Beech').replaceAll('Aster', 'Alder').replaceAll('High', 'Upper'),
    );
    inProject(file, (reopened) => {
      expect(fileOf(reopened.auctions.get(auctionId).auction)).toEqual(edited);
      expect(fileOf(reopened.runs.snapshotOf(runId))).toEqual({
        ...fileWith(',"remark":"Hush"', ''),
        name: 'Bids of run 1',
      });
      const quotas = [...edited.rules.quotas, { attribute: 'goods', held: { Beech: 0 }, most: 1 }];
      expect(fileOf(resolve(reopened, scenarioId).auction)).toEqual({
        ...edited,
        name: 'Made up: If',
        rules: { ...edited.rules, quotas },
      });
    });
  });

  test('that name a removed bidder or good are cleared, and their rows stay', () => {
    const { goods, bidders } = auction;
    expect(biddersSheet.remove(auction, new Set([bidders[2]])).goods[0]).toEqual({
      ...goods[0],
      incumbent: undefined,
    });
    expect(goodsSheet.remove(auction, new Set([goods[1]])).bidders[0]).toEqual({
      ...bidders[0],
      home: undefined,
    });
  });

  test('leak no text into an anonymous copy, which gives the same result', async () => {
    const { project, store, auctionId, scratch, run } = projectWith(auction);
    await run('vcg');
    store.scenarios.add(auctionId, {
      name: 'If',
      changes: [{ kind: 'set-quota', attribute: 'Pops', most: 1 }],
    });
    const copy = scratch.file('copy.bidbench');
    saveCopy(project, copy, { anonymous: true });
    expect(readFileSync(copy, 'latin1')).not.toMatch(
      /Aster|Birch|Cedar|Ministry|Onward|Umbrella|Quentin|Megahertz|Hush|Pops/,
    );
    const anonymous = inProject(copy, ({ auctions }) => auctions.get(auctions.list()[0].id).auction);
    expect(anonymous.stage).toBe('last');
    expect(anonymous.bids.filter(({ round, signed }) => round === 3 && signed.inInk)).toHaveLength(1);
    const [{ bidders, held }] = anonymous.rules.quotas;
    expect([bidders, held.map(([name]) => name)]).toEqual([bidders.toSorted(), bidders.toSorted()]);
    expect(await runInline(anonymous, 'vcg')).toMatchObject({ welfare: 13, revenue: 5 });
  });
});
