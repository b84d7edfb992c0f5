// Tenders from their files to their reports, on the command line and in the library.
import { readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { paymentsOf } from '../support/auctions.ts';
import { bidbench, example, hasReference, REFERENCE, usersFolder } from '../support/product.ts';

const { folder, file, env, remove } = usersFolder();
afterAll(remove);
const cli = (...args) => bidbench(args, { cwd: folder, env });
const json = (...args) => JSON.parse(cli(...args, '--json').stdout);

const TENDER = example('13-a-freight-tender');
const SALES_WORDS = /\brevenue|welfare|unsold|seller|raises|\bsold\b|\bpays\b/i;

test("a tender is paid as bid by default, and its result has a tender's fields", () => {
  const result = json('run', TENDER);
  expect(result).toMatchObject({
    mechanism: 'pay-as-bid',
    objective: 552,
    bound: 552,
    spend: 552,
    savings: 108,
    unmet: {},
    limits: [{ cost: 22 }],
  });
  expect(Object.keys(result).join()).not.toMatch(/welfare|revenue/);
  const lines = cli('run', TENDER, example('2-spectrum-award'), '--json').stdout.trim().split('\n');
  expect(lines.map((line) => JSON.parse(line).mechanism)).toEqual(['pay-as-bid', 'core']);
  expect(json('run', TENDER, '--without', 'Aire Haulage', '-m', 'vcg').objective).toBe(564);
});

test('a sheet of suppliers, lanes and costs is a tender', () => {
  writeFileSync(
    file('list.csv'),
    'Supplier,Lanes,Cost\nOutside cost,C,2\nDemand,B,2\nP,A,3\nP,B,5\nQ,A + 2 x B,12\nR,B,3\nR,C,4\n',
  );
  expect(json('run', 'list.csv')).toMatchObject({
    objective: 13,
    spend: 11,
    unmet: { C: 1 },
    winners: [{ bidder: 'P', value: 8 }, { bidder: 'R' }],
  });
});

test('a matrix of lanes is asked about, and takes package offers in its rows and from another file', () => {
  writeFileSync(
    file('lanes.csv'),
    'Lane,Origin,Volume,Baseline,North,South\nL1,York,10,6,5,5.5\nL2,Hull,20,4,3.5,-\nL3,Hull,5,9,8,7\nL1 + L2,,,,,115\n',
  );
  expect(cli('run', 'lanes.csv')).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/looks like a tender[^]*--kind/),
  });
  expect(json('run', 'lanes.csv', '--kind', 'tender')).toMatchObject({
    spend: 150,
    savings: 35,
    winners: [{ bidder: 'South' }],
  });
  writeFileSync(file('offers.csv'), 'Carrier,Lanes,Cost\nNorth,L2 + L3,90\n');
  expect(paymentsOf(json('run', 'lanes.csv', '--kind', 'tender', '--with', 'offers.csv'))).toEqual({
    North: 140,
  });
  writeFileSync(file('bad.csv'), 'Lane,Volume,North\nL1,,5\nL2,3,cheap\nL3,3,0\n');
  expect(cli('run', 'bad.csv', '--kind', 'tender').stderr).toMatch(
    /line 2: the volume of "L1" is missing[^]*line 3: [^]*"cheap"[^]*line 4: "North" has a rate of 0/,
  );
});

test('a table that could be either is read as the user says', () => {
  writeFileSync(file('either.csv'), 'Bidder,Package,Cost\nP,A,3\nQ,A,5\n');
  expect(
    ['sale', 'tender'].map((kind) => json('run', 'either.csv', '--kind', kind).winners[0].bidder),
  ).toEqual(['Q', 'P']);
});

test('a tender is written as JSON or xlsx and read back, and never as a sale', () => {
  cli('generate', 'freight', '--goods', '8', '--bids', '30', '--bidders', '4', '-o', 'made.json');
  const made = JSON.parse(readFileSync(file('made.json'), 'utf8'));
  Object.assign(made.bidders[0], {
    adjustment: -0.05,
    discounts: [{ from: 300, rate: 0.02, measure: 'loads' }],
  });
  writeFileSync(file('made.json'), JSON.stringify(made));
  expect(cli('convert', 'made.json', 'again.json').status).toBe(0);
  expect(JSON.parse(readFileSync(file('again.json'), 'utf8'))).toEqual(made);
  expect(cli('convert', 'made.json', 'made.xlsx').status).toBe(0);
  expect(json('run', 'made.xlsx').winners).toEqual(json('run', 'made.json').winners);
  expect(cli('convert', 'made.json', 'a.csv').stderr).toContain('CSV cannot hold limits');
  for (const name of ['a.lp', 'a.cats'])
    expect(cli('convert', 'made.json', name).stderr).toContain('cannot hold a tender');
  writeFileSync(file('sale.json'), JSON.stringify({ ...made, kind: 'sale' }));
  expect(cli('run', 'sale.json').stderr).toContain('unknown field');
  expect(cli('run', TENDER, '-m', 'examples/rules/halfway.js').stderr).toContain(
    'does not apply to a tender',
  );
});

test("a project's reports and anonymous copy speak of a tender", () => {
  const shown = [
    cli('compare', TENDER, '-m', 'pay-as-bid', '-m', 'vcg', '-m', 'core', '--project', 'p.bidbench'),
    ...['suppliers', 'rule-costs', 'margins'].map((command) =>
      cli(command, TENDER, '--project', 'p.bidbench'),
    ),
    cli('why', TENDER, 'Aire Haulage', '-m', 'core'),
    cli('why', TENDER, 'Ouse Transport'),
    cli('in-core', TENDER, '-m', 'vcg'),
  ];
  expect(shown.map(({ status }) => status)).toEqual(shown.map(() => 0));
  expect(shown.at(-1).stdout).toContain('The buyer could save 12.00');
  const reports = [
    ['r.html'],
    ['r.csv'],
    ['one.html', '--run', '3'],
    ['public.html', '--run', '3', '--public'],
    ['notice.html', '--run', '3', '--notice', 'Aire Haulage'],
  ].map(([name, ...flags]) => {
    expect(cli('report', 'p.bidbench', ...flags, '-o', name).status).toBe(0);
    return readFileSync(file(name), 'utf8');
  });
  for (const text of [...shown.map(({ stdout }) => stdout), ...reports])
    expect(text.match(SALES_WORDS)).toBeNull();
  expect(reports[1]).toMatch(/The award by lot[^]*York to Hull,Humber Freight,1,92(\.00)?,90(\.00)?,-2/);
  expect(cli('report', 'p.bidbench', '--tidy', '-o', 'r.xlsx').status).toBe(0);
  cli('run', 'list.csv', '--project', 'p.bidbench');
  expect(cli('copy', 'p.bidbench', 'anonymous.bidbench', '--anonymous').status).toBe(0);
  expect(readFileSync(file('anonymous.bidbench'), 'latin1')).not.toMatch(/Aire|Humber|Ouse|Pennine/);
  expect(json('verify', 'anonymous.bidbench').runs.map(({ matches }) => matches)).toEqual([
    true,
    true,
    true,
    true,
  ]);
});

test('the library takes back the result that it gave', async () => {
  const { readAuction, run, margins, suppliers } = createRequire(file('script.js'))('bidbench');
  const tender = await readAuction(TENDER);
  const result = await run(tender);
  expect((await margins(tender, { result })).margins.map(({ lowerBy }) => lowerBy)).toEqual([12, 28]);
  expect((await suppliers(tender)).points.map(({ cost }) => cost)).toEqual([580, 552, 530]);
});

test.skipIf(!hasReference).for(['sppnw41', 'scp41', 'freight-150'])('%s has its known optimum', (name) => {
  const expected = JSON.parse(readFileSync(path.join(REFERENCE, 'tenders/expected.json'), 'utf8'));
  expect(json('run', path.join(REFERENCE, 'tenders', `${name}.json`))).toMatchObject({
    status: 'optimal',
    ...expected[`${name}.json`],
  });
});

test.each([
  [
    'sorted by lane',
    'Supplier,Lanes,Cost\nP,A,3\nOutside cost,A,2\nBaseline,A,6\nDemand,B,2\nBaseline,B,5\nQ,2 x B,8\n',
  ],
  [
    'with its suppliers last',
    'Cost,Lanes,Supplier\n2,B,Demand\n2,A,Outside cost\n6,A,Baseline\n5,B,Baseline\n3,A,P\n8,2 x B,Q\n',
  ],
  ['as a matrix with its lanes last', 'Q,P,Outside cost,Baseline,Volume,Lane\n,3,2,6,1,A\n4,,,5,2,B\n'],
])("a tender's sheet is read %s", (_, text) => {
  writeFileSync(file('order.csv'), text);
  expect(json('run', 'order.csv', '--kind', 'tender')).toMatchObject({
    objective: 10,
    savings: 6,
    unmet: { A: 1 },
    winners: [{ bidder: 'Q', value: 8 }],
  });
});
