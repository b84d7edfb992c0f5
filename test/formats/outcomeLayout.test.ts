import Papa from 'papaparse';
import { afterAll, expect, test } from 'vitest';
import { outcomeText } from '../../main/formats/text/outcomeText.ts';
import { writtenReport } from '../../main/workbench/reports/reports.ts';
import { moneyIn } from '../../shared/numbers/money.ts';
import { outcomeDocument } from '../../shared/outcome/layout/outcomeDocument.ts';
import { oneWorker, projectWith, THIRDS } from '../support/reports.ts';

const jobs = oneWorker();
afterAll(() => jobs.close());

const CONFLICT = ['P must win 2 units.', '<b>Q</b> may win at most 1 unit.'];
const INFEASIBLE = {
  status: 'infeasible',
  conflict: CONFLICT,
  winners: [],
  welfare: 0,
  objective: 0,
  bound: null,
  revenue: 0,
};
const RULE = { id: 'halfway', name: 'Halfway house', summary: 'It splits the gap.', sha256: 'ab'.repeat(32) };

/** Makes a run, changes its stored result, and gives what each medium shows of it. */
async function shown(mechanism, options) {
  const { project, run } = projectWith(THIRDS, jobs);
  const runIds = [await run(mechanism, options)];
  const { outcome, part, setting } = project.detailsOf(runIds[0]);
  const exported = async (request) =>
    String(Buffer.from((await writtenReport(project, { runIds, ...request })).bytes));
  const screen = outcomeDocument({
    auction: setting,
    outcome,
    part,
    money: moneyIn('£', 2),
    medium: 'screen',
  });
  const texts = {
    screen: JSON.stringify(screen),
    terminal: outcomeText(THIRDS, outcome, part).replace(/\s+/g, ' '),
    print: await exported({ format: 'html' }),
    sheet: await exported({ format: 'csv' }),
  };
  return { screen, texts, exported };
}

test('an infeasible outcome shows its conflict everywhere, and nothing of a sale', async () => {
  const { texts, exported } = await shown('core', { changed: INFEASIBLE });
  for (const text of Object.values(texts)) {
    expect(text).toContain('No allocation obeys the rules');
    expect(text).toContain(CONFLICT[0]);
    expect(text).not.toMatch(/Welfare|No bid wins|[Uu]nsold|Losers/);
  }
  expect(texts.print).not.toContain('<b>');
  const [row] = Papa.parse(await exported({ format: 'csv', layout: 'tidy' }), { header: true }).data;
  expect(row).toMatchObject({ Status: 'infeasible', Caveats: expect.stringContaining(CONFLICT.join(' ')) });
  await expect(exported({ format: 'html', version: 'public' })).rejects.toThrow('no result to publish');
});

test("a run of a user's rule is shown everywhere without the rule's file", async () => {
  const { texts } = await shown('core', { changed: { mechanism: RULE.id, rule: RULE, parameters: {} } });
  for (const text of Object.values(texts))
    expect(text).toMatch(/Halfway house.*SHA-256 abababababab.*It splits the gap\.[^]*33\.33/);
  expect(texts.sheet).toContain(RULE.sha256);
});

test("a search's findings are shown in the currency, and exported as numbers with every digit", async () => {
  const ironing = { welfareBefore: 1055.555, ironedOut: [], gridStep: 1 };
  const { screen } = await shown('monotone', { changed: { ironing } });
  const [findings] = screen.find(({ kind }) => kind === 'columns').columns[1];
  expect(findings.rows[0]).toEqual(['Welfare before ironing', '£1,055.56']);
  expect(findings.data.slice(1, 4)).toEqual([
    ['Welfare before ironing', 1055.555],
    ['Welfare after ironing', 270],
    ['Bids ironed out', 0],
  ]);
});
