// A public version and a notice must not tell what they are to keep back. These tests look at every byte.
import { readFileSync } from 'node:fs';
import { strFromU8, unzipSync } from 'fflate';
import { afterAll, expect, test } from 'vitest';
import { writtenReport } from '../../main/workbench/reports/reports.ts';
import { bidbench } from '../support/product.ts';
import { oneWorker, projectWith, typedAuction, withDearerBids } from '../support/reports.ts';

const jobs = oneWorker();
afterAll(() => jobs.close());
const FORMATS = ['html', 'xlsx', 'csv'];

const WINNING = [
  ['Alder', 'A', 7771],
  ['Birch', 'B', 6662],
];
const LOSING = [
  ['Zenith', 'A+B', 9000],
  ['Yarrow', 'A', 1313],
  ['Yarrow', 'B', 1212],
  ['Alder', 'B', 1414],
  ['Xylem', 'C', 151],
];

function auctionWith(bids) {
  const goods = ['A', 'B', 'C'].map((name) => ({ name, supply: 1, reserve: name === 'C' ? 5959 : 0 }));
  const rules = {
    reserveMethod: 'seller-bid',
    caps: [{ bidders: [bids.at(-1)[0]], goods: ['A'], maxUnits: 1 }],
  };
  return typedAuction('Award', bids, { goods, rules, notes: 'SECRET auction note' });
}

/** With every part of an archive or a workbook unpacked, and its name. */
function textIn(bytes) {
  if (strFromU8(bytes.subarray(0, 2)) !== 'PK') return strFromU8(bytes);
  return Object.entries(unzipSync(bytes))
    .map(([name, part]) => name + textIn(part))
    .join();
}

async function textOf(project, request) {
  const { fileName, bytes } = await writtenReport(project, request);
  return (fileName + textIn(bytes)).replace(/(?<=\d),(?=\d{3}\b)/g, '');
}

test('nothing that a project knows of the other bids reaches a public version or a notice', async () => {
  const auction = auctionWith([...WINNING, ...LOSING]);
  const { project, run, ask, store, auctionId, edit } = projectWith(auction, jobs);
  store.configure({ currency: '€', decimals: null, notes: 'SECRET project note' });
  const changes = [
    { kind: 'scale-prices', bidder: 'Xylem', factor: 1 },
    { kind: 'drop-bidder', bidder: 'SECRET bidder' },
  ];
  const on = store.scenarios.add(auctionId, { name: 'SECRET scenario', changes });
  const runIds = [await run('core', { on, parameters: { bidderWeights: 'Zenith: 2', roundTo: 7 } })];
  store.runs.annotate(1, 'SECRET label', 'SECRET run note');
  await ask({ kind: 'why', bidder: 'Alder' }, runIds);
  await ask({ kind: 'polygon', bidders: ['Alder', 'Birch'] }, runIds);
  await ask({ kind: 'quote', goods: [['A', 1]] });
  edit(withDearerBids);
  const {
    winners: [alder, birch],
    revenue,
    welfare,
  } = store.runs.outcomeOf(1);
  const secrets = [
    'SECRET',
    'Zenith',
    'Yarrow',
    'Xylem',
    9000,
    1313,
    1212,
    1414,
    5959,
    welfare,
    alder.vcg,
    birch.vcg,
    birch.value,
  ].map(String);
  const whole = await textOf(project, { runIds, format: 'html' });
  for (const secret of secrets) expect(whole).toContain(secret);

  for (const format of FORMATS) {
    const open = await textOf(project, { runIds, format, version: 'public' });
    const notice = await textOf(project, { runIds, format, version: 'notice', winner: 'Alder' });
    for (const text of [open, notice]) {
      for (const secret of [...secrets, ...auction.bids.map(({ id }) => id), '<svg'])
        expect(text).not.toContain(secret);
      for (const told of ['Alder', alder.payment, '€', 'Stale', 'results of a scenario', 'could not be made'])
        expect(text).toContain(String(told));
    }
    expect(open).toContain(String(birch.payment));
    expect(open).not.toContain(String(alder.value));
    expect(notice).toContain(String(alder.value));
    for (const others of ['Birch', birch.payment, revenue]) expect(notice).not.toContain(String(others));
  }
});

test.for(['pay-as-bid', 'monotone'])(
  'under %s, other losing bids that leave the result alone change no byte',
  async (mechanism) => {
    const winners = WINNING.map(([bidder, good, value]) => ({
      bidder,
      bids: [],
      goods: { [good]: 1 },
      value,
      payment: 50,
      reserve: 0,
    }));
    const versions = async (losing) => {
      const { project, run } = projectWith(auctionWith([...WINNING, ...losing]), jobs);
      const runIds = [await run(mechanism, { changed: { winners, revenue: 100 } })];
      const requests = FORMATS.flatMap((format) =>
        ['public', 'notice'].map((version) => ({ runIds, format, version })),
      );
      return Promise.all(requests.map((request) => textOf(project, request)));
    };
    // The second has a tie, finer decimals and a higher bid, from which the monotone mechanism takes its grid.
    expect(
      await versions([
        ['Umber', 'A+B', 14433],
        ['Teal', 'A', 0.12345],
      ]),
    ).toEqual(await versions(LOSING));
  },
);

test('each winner gets a file of its own, even where their names differ only in what a file name cannot hold', async () => {
  const { run, file, scratch } = projectWith(
    typedAuction('Award', [
      ['a/b', 'A', 71],
      ['A:B', 'B', 62],
    ]),
    jobs,
  );
  await run('pay-as-bid');
  expect(bidbench(['report', file, '--notices', '-o', scratch.file('n.zip')]).status).toBe(0);
  const files = Object.entries(unzipSync(readFileSync(scratch.file('n.zip'))));
  expect(files.map(([name, bytes]) => [name, strFromU8(bytes).match(/(71|62)\.00/g)])).toEqual([
    ['Notice to A B.html', ['62.00', '62.00']],
    ['Notice to a b 2.html', ['71.00', '71.00']],
  ]);
});

test('several runs, a run without prices and a loser are refused', async () => {
  const { project, run } = projectWith(auctionWith([...WINNING, ...LOSING]), jobs);
  const [done, stopped] = [
    await run('vcg'),
    await run('core', { changed: { status: 'cancelled', revenue: null } }),
  ];
  const refusal = (request) => expect(writtenReport(project, { format: 'html', ...request })).rejects;
  await refusal({ runIds: [done, stopped], version: 'public' }).toThrow('is of one run');
  await refusal({ runIds: [stopped], version: 'notice' }).toThrow('stopped before it had its prices');
  await refusal({ runIds: [done], version: 'notice', winner: 'Zenith' }).toThrow('no winner "Zenith"');
  await refusal({ runIds: [done], winner: 'Alder' }).toThrow('Only a notice is for one winner');
});
