import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync, truncateSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { unzipSync } from 'fflate';
import { afterAll, describe, expect, test } from 'vitest';
import { bidbench, example, hasReference, REFERENCE, ROOT, scratchFolder } from '../support/product.ts';

const scratch = scratchFolder();
afterAll(scratch.remove);

const LOCALS = example('1-vcg-outside-the-core');
const EXAMPLES = [
  '2-spectrum-award',
  '11-limits-of-a-real-award',
  '12-an-assignment-stage',
  '13-a-freight-tender',
].map(example);
const inScratch = (...args) => bidbench(args, { cwd: scratch.folder });
const written = (name, text) => (writeFileSync(scratch.file(name), text), name);
const plainNode = (...args) => spawnSync(process.execPath, args, { cwd: scratch.folder, encoding: 'utf8' });

describe('check', () => {
  test.for(EXAMPLES)("passes a run's own result, and fails it with one wrong price: %#", (file) => {
    const result = JSON.parse(bidbench(['run', file, '-m', 'core', '--json']).stdout);
    expect(inScratch('check', file, written('right.json', JSON.stringify(result)), '-m', 'core').status).toBe(
      0,
    );
    result.winners[0].payment += 2;
    const wrong = inScratch(
      'check',
      file,
      written('wrong.json', JSON.stringify(result)),
      '-m',
      'core',
      '--json',
    );
    expect([wrong.status, JSON.parse(wrong.stdout).verdicts]).toMatchObject([
      1,
      { feasible: true, optimal: true, followsRule: false },
    ]);
  });

  test("reads Bidbench's own reports, and writes one", () => {
    inScratch('run', EXAMPLES[0], '--project', 'award.bidbench');
    for (const [name, ...flags] of [
      ['public.xlsx', '--public'],
      ['public.csv', '--public'],
      ['tidy.xlsx', '--tidy'],
      ['whole.csv'],
    ]) {
      inScratch('report', 'award.bidbench', '-o', name, ...flags);
      expect(
        inScratch('check', EXAMPLES[0], name, '--report', 'check.html', '--project', 'award.bidbench'),
        name,
      ).toMatchObject({ status: 0 });
    }
    expect(readFileSync(scratch.file('check.html'), 'utf8')).toContain('<h1>The outcome passes</h1>');
  });

  test('bad input exits with 2, and names the file', () => {
    expect(inScratch('check', LOCALS, written('bad.csv', 'Bidder,Payment\nX,much'))).toMatchObject({
      status: 2,
      stderr: 'error: bad.csv: line 2: the payment is not a number ("much")\n',
    });
    expect(inScratch('check', LOCALS, 'bad.csv', '--report', 'bad.csv').stderr).toContain(
      'would write over the outcome',
    );
  });

  test('a time limit is no pass', () => {
    inScratch('generate', 'arbitrary', '--goods', 128, '--bids', 1000, '-o', 'hard.json');
    const stopped = JSON.parse(inScratch('run', 'hard.json', '-m', 'greedy', '--json').stdout);
    const { status, stdout } = inScratch(
      'check',
      'hard.json',
      written('hard-outcome.json', JSON.stringify(stopped)),
      '--time-limit',
      0.3,
      '--json',
    );
    expect([status, JSON.parse(stdout).verdicts.optimal === true]).toEqual([1, false]);
    expect(inScratch('certify', 'hard.json', '-o', 'none.json', '--time-limit', 0.3)).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('no certificate'),
    });
    expect(existsSync(scratch.file('none.json'))).toBe(false);
  });
});

describe('certify', () => {
  test.for(EXAMPLES)('writes what check-certificate and plain Node pass: %#', (file) => {
    expect(inScratch('certify', file, '-m', 'core', '-o', 'proof.json', '--checker').status).toBe(0);
    expect(JSON.parse(inScratch('check-certificate', file, 'proof.json', '--json').stdout).passes).toBe(true);
    for (const auction of ['proof.auction.json', file])
      expect(plainNode('check-certificate.mjs', auction, 'proof.json')).toMatchObject({
        status: 0,
        stderr: '',
      });
    expect([
      inScratch('check-certificate', LOCALS, 'proof.json').status,
      plainNode('check-certificate.mjs', LOCALS, 'proof.json').status,
    ]).toEqual([1, 1]);
  });

  test('an archive has all that a reader needs, and the checker imports only from Node', () => {
    inScratch('certify', LOCALS, '-o', 'proof.zip');
    const files = unzipSync(readFileSync(scratch.file('proof.zip')));
    expect(Object.keys(files)).toEqual([
      'report.html',
      'certificate.json',
      'auction.json',
      'check-certificate.mjs',
    ]);
    expect(
      Buffer.from(files['check-certificate.mjs'])
        .toString()
        .match(/(?<=^import .* from ).*/gm),
    ).toEqual(["'node:crypto';", "'node:fs';"]);
  });

  test('an approximate mechanism is refused, and an oversized certificate is not read', () => {
    expect(inScratch('certify', LOCALS, '-m', 'greedy', '-o', 'no.json')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('cannot be certified'),
    });
    truncateSync(scratch.file(written('huge.json', '')), 3e8);
    expect(inScratch('check-certificate', LOCALS, 'huge.json')).toMatchObject({
      status: 1,
      stdout: expect.stringContaining('larger than'),
    });
  });

  test.skipIf(!hasReference)('an award of 14 regions is certified at its known prices', () => {
    const file = path.join(REFERENCE, 'awards/14-regions-even.csv');
    const expected = JSON.parse(readFileSync(path.join(REFERENCE, 'awards/expected.json'), 'utf8'))[
      '14-regions-even.csv'
    ];
    inScratch('certify', file, '-o', 'award.json');
    const { winners } = JSON.parse(inScratch('check-certificate', file, 'award.json', '--json').stdout);
    expect(
      winners.map(({ bidder, vcg, payment }) => ({ bidder, vcg: Number(vcg), core: Math.round(payment) })),
    ).toEqual(expected.winners);
  });
});

test('the library checks and certifies', async () => {
  const library = createRequire(import.meta.url)(path.join(ROOT, 'dist/library.cjs'));
  const auction = await library.readAuction(LOCALS);
  const result = await library.run(auction);
  expect((await library.check(auction, result)).verdicts.followsRule).toBe(true);
  const text = await library.readOutcome(scratch.file(written('result.json', JSON.stringify(result))));
  expect((await library.check(auction, text, { mechanism: 'vcg', tolerance: 0 })).verdicts.followsRule).toBe(
    false,
  );
  const { certificate, claims, checker } = await library.certify(auction, { mechanism: 'vcg' });
  expect(checker).toContain('export function checkCertificate');
  expect(await library.checkCertificate(auction, certificate)).toMatchObject({ passes: true, claims });
  expect(await library.checkCertificate(auction, certificate.slice(0, -9))).toMatchObject({ passes: false });
});
