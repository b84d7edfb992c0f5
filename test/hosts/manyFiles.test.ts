import { readFileSync, writeFileSync } from 'node:fs';
import { afterAll, expect, test } from 'vitest';
import { bidbench, example, scratchFolder } from '../support/product.ts';

const scratch = scratchFolder();
afterAll(scratch.remove);

const LOCALS = example('1-vcg-outside-the-core');
const linesOf = (stdout) =>
  stdout
    .trimEnd()
    .split('\n')
    .map((line) => JSON.parse(line));

test('standard input is read in any format, and named in a complaint', () => {
  const workbook = scratch.file('bids.xlsx');
  bidbench(['convert', LOCALS, workbook]);
  const { stdout } = bidbench(['run', '-', '--json'], { input: readFileSync(workbook) });
  expect(JSON.parse(stdout).revenue).toBe(90);
  expect(bidbench(['run', '-'], { input: '' })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('standard input: '),
  });
  expect(bidbench(['run', '-', '-'], { input: '' }).stderr).toContain('only once');
});

test('several files give a line each in their order, and a bad one spares the others', () => {
  const [slow, bad] = [scratch.file('slow.json'), scratch.file('bad.csv')];
  bidbench(['generate', 'regions', '--goods', 30, '--bids', 200, '-o', slow]);
  writeFileSync(bad, 'Bidder,Package,Price\nA,East,3\nB,West,seventy\nC,West,4\n');
  const input = readFileSync(example('3-zero-revenue'));
  const { status, stdout } = bidbench(['run', slow, bad, LOCALS, '-', '-m', 'vcg', '--json'], { input });
  const alone = JSON.parse(bidbench(['run', slow, '-m', 'vcg', '--json']).stdout);
  expect(linesOf(stdout)).toMatchObject([
    { file: slow, winners: alone.winners },
    { file: bad, error: expect.stringMatching(/line 3: .*seventy/) },
    { file: LOCALS, revenue: 50 },
    { file: '-', revenue: 0 },
  ]);
  expect(status).toBe(2);
});

test('a project keeps the runs of several files in their order', () => {
  const project = scratch.file('many.bidbench');
  const { stderr } = bidbench(['run', LOCALS, example('3-zero-revenue'), '--project', project]);
  expect(stderr).toMatch(/core\.json: Saved as run 1 [^]*revenue\.json: Saved as run 2 /);
});
