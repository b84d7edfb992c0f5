import { writeFileSync } from 'node:fs';
import { afterAll, expect, test } from 'vitest';
import { documentText } from '../../main/formats/text/documentText.ts';
import { outcomeText } from '../../main/formats/text/outcomeText.ts';
import { dataRows } from '../../shared/document/dataRows.ts';
import { amountFormat } from '../../shared/numbers/amounts.ts';
import { roundingNote, tableRoundingNote } from '../../shared/outcome/rounding.ts';
import { bidbench, example } from '../support/product.ts';
import { oneWorker, projectWith, THIRDS, withDearerBids } from '../support/reports.ts';
import { about, runOf } from '../support/studies.ts';

const jobs = oneWorker();
afterAll(() => jobs.close());
const COMPARE = { kind: 'compare' };
const tableOf = ({ blocks }, title) => blocks.find((block) => block.title?.startsWith(title));

test('a stored comparison is marked once the bids change, and no more once they are put back', async () => {
  const { run, ask, edit } = projectWith(THIRDS, jobs);
  const runIds = [await run('vcg'), await run('pay-as-bid')];
  expect((await ask(COMPARE, runIds)).document.caveats).toBeUndefined();
  edit(withDearerBids);
  const { document } = await ask(COMPARE, runIds);
  expect(document.caveats).toEqual([
    expect.stringMatching(/^Every run: Stale, because the auction has changed/),
  ]);
  expect(tableOf(document, 'Payments').head).toEqual([
    'Bidder',
    'Run 1: VCG (stale)',
    'Run 2: Pay as bid (stale)',
  ]);
  expect(documentText(document)).toContain('Stale, because the auction has changed');
  edit(() => THIRDS);
  expect(JSON.stringify(await ask(COMPARE, runIds))).not.toMatch(/stale/i);
});

test('a comparison gives differences, the changes of a scenario, and what went wrong in a run', async () => {
  const { run, ask, store, auctionId } = projectWith(THIRDS, jobs);
  const changes = [
    { kind: 'drop-bidder', bidder: 'P' },
    { kind: 'drop-bid', bid: 'b0123456789' },
  ];
  const on = store.scenarios.add(auctionId, { name: 'Exit', changes });
  const warnings = [
    'Change 2 of the scenario was not made: the auction has no bid with the id "b0123456789".',
  ];
  const runIds = [
    await run('vcg'),
    await run('pay-as-bid', { on, changed: { warnings } }),
    await run('core', {
      changed: {
        status: 'cancelled',
        revenue: null,
        winners: [
          { bidder: 'P', bids: [THIRDS.bids[0].id], goods: { A: 1 }, value: 90, payment: null, reserve: 0 },
        ],
        welfare: 90,
        objective: 90,
      },
    }),
  ];
  const { document } = await ask(COMPARE, runIds);
  expect(document.preface).toEqual([
    expect.stringMatching(/^Run 2: The scenario is “Exit” \(P stays away; /),
  ]);
  expect(document.caveats).toEqual([
    'Run 2: Change 2 of the scenario was not made: the auction has no such bid.',
    'Run 3: Cancelled before its end, so a better allocation may exist and the payments are not established.',
  ]);
  expect(JSON.stringify(document)).not.toContain('b0123456789');
  expect(tableOf(document, 'Differences')).toMatchObject({
    head: ['Figure', 'Run 2: Pay as bid, Exit (broken scenario)', 'Run 3: Core (cancelled)'],
    rows: [
      ['Welfare', -90, -180],
      ['Revenue', 180, null],
      ['Payment of P', 0, null],
      ['Payment of Q', 90, null],
      ['Payment of R', 90, null],
    ],
  });
});

test("the terminal's comparison has the differences and the scenario's changes", () => {
  const { scratch } = projectWith(THIRDS, jobs);
  const scenario = { name: 'Boom', changes: [{ kind: 'scale-prices', factor: 2 }] };
  writeFileSync(scratch.file('boom.json'), JSON.stringify(scenario));
  const args = ['-m', 'vcg', '-m', 'core', '--scenario', scratch.file('boom.json')];
  const { stdout } = bidbench(['compare', example('1-vcg-outside-the-core'), ...args]);
  expect(stdout).toContain('The scenario is “Boom” (All prices are multiplied by 2).');
  expect(stdout).toMatch(/Differences from the first run[^]*Revenue +\+40\.00 +\+50\.00 +\+130\.00/);
});

test('payments that miss their total by a cent are said to, in a run, a comparison and a sweep', async () => {
  const [core, vcg] = [await runOf(THIRDS, 'core'), await runOf(THIRDS, 'vcg')];
  expect(outcomeText(THIRDS, core.outcome, {})).toContain('they add up to 0.01 less than the revenue');
  expect(outcomeText(THIRDS, vcg.outcome, {})).not.toContain('rounded');
  expect(roundingNote(core.outcome, amountFormat(0))).toContain('1 less');
  const { run, ask } = projectWith(THIRDS, jobs);
  const { document } = await ask(COMPARE, [await run('vcg'), await run('core')]);
  expect(documentText(document)).toContain('0.01 less than the revenue in “Run 2: Core”.');
  const quantity = { kind: 'bid', bid: THIRDS.bids[3].id };
  const sweep = { kind: 'sweep', settings: core.outcome, quantity, from: 99, to: 101, points: 3 };
  expect(tableRoundingNote(tableOf((await about(core, sweep)).document, 'The sweep'), amountFormat(2))).toBe(
    'The payments are shown rounded, so they add up to 0.01 less than the revenue at 100, and to 0.01 more than the revenue at 101.',
  );
});

test("an answer's figures reach a spreadsheet as numbers, and its names as text", () => {
  const rows = [
    ['007', '1,200', '0.25 s', 3],
    ['12', '7', '1.50 s', ''],
  ];
  expect(dataRows({ title: 'T', head: ['Bidder', 'Nodes', 'Time', 'Bid'], rows, textColumns: 1 })).toEqual([
    ['Bidder', 'Nodes', 'Time (s)', 'Bid'],
    ['007', 1200, 0.25, 3],
    ['12', 7, 1.5, null],
  ]);
});
