// A payment rule in a file, as the command line, the library and the workbench take it.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { afterAll, describe, expect, test, vi } from 'vitest';
import { openWorkbench } from '../support/inProcess.ts';
import { bidbench, example, usersFolder } from '../support/product.ts';
import {
  experimentWith,
  HALFWAY,
  paymentsOf,
  ruleLeaving,
  ruleThat,
  shareRule,
  writeRule,
} from '../support/ruleFiles.ts';

const user = usersFolder();
afterAll(user.remove);

const LOCALS = example('1-vcg-outside-the-core');
const localsJson = JSON.parse(readFileSync(LOCALS, 'utf8'));

/** Pay as bid gives each auction's welfare, of which the rule charges a quarter. */
function expectQuarters(cells) {
  const revenues = (id) => cells.filter(({ mechanism }) => mechanism === id).map(({ revenue }) => revenue);
  expect(revenues('share')).toHaveLength(2);
  expect(revenues('share')).toEqual(revenues('pay-as-bid').map((welfare) => expect.closeTo(welfare / 4)));
}

describe('the command line', () => {
  const command = (...args) => bidbench(args, { cwd: user.folder });
  const json = (...args) => JSON.parse(command(...args, '--json').stdout);
  writeRule(user, 'share.js', shareRule());

  test('keeps what a rule prints out of the JSON, and compares the other runs when a rule fails', () => {
    const talk = 'console.log("one"); process.stdout.write("two\\n"); return [70, 60];';
    writeRule(user, 'talking.js', ruleThat(talk, 'talking'));
    writeRule(user, 'exiting.js', ruleThat('process.exit(0);'));
    const mechanisms = ['talking.js', 'exiting.js', 'share.js:share=0.1'].flatMap((name) => ['-m', name]);
    const { status, stdout, stderr } = command('compare', LOCALS, ...mechanisms, '--json');
    expect(JSON.parse(stdout).runs.map(paymentsOf)).toEqual([
      [70, 60],
      [7, 6],
    ]);
    expect(stderr).toContain('one\ntwo\n');
    expect(stderr).toContain('exiting.js, line 2: the rule called process.exit');
    expect(status).toBe(2);
  });

  test("sweeps a rule's parameter in a scenario", () => {
    const range = ['parameter:share', '--from', 0, '--to', 1, '--points', 3];
    const { points } = json('sweep', LOCALS, ...range, '-m', 'share.js', '--without', 'Eastern');
    expect(points.map(({ revenue }) => revenue)).toEqual([0, 45, 90]);
  });

  test('keeps no code in a project, which is verified only with the same file', () => {
    const trace = user.file('kept.trace');
    const rule = writeRule(user, 'kept.js', ruleLeaving(trace));
    const { explanation } = json('why', LOCALS, 'Eastern', '-m', rule, '--project', 'kept.bidbench');
    expect(explanation).toMatch(/pays 35.00.*A share of the bid.*VCG price is 30.00.*pays 5.00 more/s);
    const stored = readFileSync(user.file('kept.bidbench'), 'latin1');
    expect(stored).not.toMatch(/kept\.js|writeFileSync/);

    rmSync(trace);
    const verdict = (...args) => json('verify', 'kept.bidbench', ...args).runs[0];
    expect(verdict()).toMatchObject({ matches: null, explanation: expect.stringContaining('This needs') });
    expect(existsSync(trace)).toBe(false);
    expect(verdict('-m', rule).matches).toBe(true);
    expect(verdict('-m', 'share.js')).toMatchObject({
      matches: null,
      explanation: expect.stringContaining('differs from the recorded one'),
    });
  });

  test("runs an experiment's rule only if the command names its file", () => {
    const trace = user.file('mailed.trace');
    writeRule(user, 'mailed.js', ruleLeaving(trace));
    writeRule(user, 'mailed.json', JSON.stringify(experimentWith('./mailed.js')));
    const refused = command('experiment', 'mailed.json', '--project', 'cells.bidbench');
    expect([refused.status, existsSync(trace)]).toEqual([2, false]);
    expect(refused.stderr).toContain('cannot run the file "./mailed.js"');

    writeRule(user, 'own.json', JSON.stringify(experimentWith('share')));
    expectQuarters(json('experiment', 'own.json', '--project', 'cells.bidbench', '-m', 'mailed.js').cells);
    rmSync(user.file('mailed.js'));
    expectQuarters(json('results', 'cells.bidbench').cells);
  });
});

describe('the library', () => {
  const { experiment, run, RuleError } = createRequire(user.file('script.js'))('bidbench');

  test('runs an experiment with a rule given as an object', async () => {
    const share = {
      id: 'share',
      name: 'Share',
      parameters: [{ key: 'share', kind: 'number' }],
      pay: (market, parameters) => market.winners.map(({ value }) => parameters.share * value),
    };
    expectQuarters((await experiment(experimentWith('share'), { rules: [share] })).cells);
  });

  test('throws a RuleError with the file and the line', async () => {
    const file = writeRule(user, 'throwing.js', ruleThat('throw new Error("no");'));
    const error = await run(localsJson, { mechanism: file }).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(RuleError);
    expect(error).toMatchObject({ file, line: 2 });
  });

  test('lets the process end after rules that leave timers behind or never settle', () => {
    writeRule(user, 'ticking.js', `setInterval(() => {}, 10);\n${HALFWAY}`);
    const script = `
      import { readAuction, run } from 'bidbench';
      const auction = await readAuction(${JSON.stringify(LOCALS)});
      const stop = new AbortController();
      const waiting = { id: 'waiting', name: 'Waiting', pay: () => new Promise(() => stop.abort()) };
      const [ticked, waited] = await Promise.all([
        run(auction, { mechanism: './ticking.js' }),
        run(auction, { mechanism: waiting, signal: stop.signal }),
      ]);
      console.log(ticked.revenue, waited.status);`;
    const options = { encoding: 'utf8', cwd: user.folder, timeout: 60_000 };
    const { status, stdout, stderr } = spawnSync(
      process.execPath,
      [writeRule(user, 'a.mjs', script)],
      options,
    );
    expect({ status, stdout }, stderr).toEqual({ status: 0, stdout: '90 cancelled\n' });
  });
});

describe('the workbench', () => {
  async function withRule(text) {
    const bench = await openWorkbench();
    const rule = writeRule(bench.scratch, 'rule.js', text);
    await bench.call('rules.add', { path: rule });
    return { ...bench, rule, auctionId: await bench.add(localsJson) };
  }

  test('works an audit out again once the rule is edited', async () => {
    const { call, scratch, auctionId } = await withRule(shareRule());
    const question = { kind: 'audit', bidders: 1, settings: { mechanism: 'share', parameters: {}, seed: 1 } };
    async function gains() {
      const { document } = await call('studies.ask', { ticket: 'audit', auctionId, runIds: [], question });
      return document.blocks.find(({ title }) => title === 'Gainful misreports')?.rows.length ?? 0;
    }
    expect(await gains()).toBe(1);
    // A winner who pays nothing gains nothing by bidding otherwise.
    writeRule(scratch, 'rule.js', shareRule().replace('share * value', '0'));
    expect(await gains()).toBe(0);
  });

  test('shows the results of a rule that was removed, and runs none of its code', async () => {
    const trace = user.file('removed.trace');
    const { call, run, rule, auctionId } = await withRule(ruleLeaving(trace));
    await run(auctionId, 'share');
    const { id } = await call('experiments.start', { description: experimentWith('share') });
    await vi.waitUntil(async () => (await call('experiments.active')).length === 0, { timeout: 60_000 });
    await call('rules.remove', { path: rule });
    rmSync(trace);

    expect(paymentsOf((await call('runs.get', { runId: 1 })).outcome)).toEqual([35, 30]);
    const { experiment, finished } = await call('experiments.get', { id });
    expect(finished).toBe(4);
    await expect(call('experiments.start', { description: experiment })).rejects.toThrow('This needs');
    await expect(run(auctionId, 'share')).rejects.toThrow('unknown mechanism');
    await expect(run(auctionId, rule)).rejects.toThrow('unknown mechanism');
    expect(existsSync(trace)).toBe(false);
  });

  test("leaves a rule's words out of an anonymous copy if they name a bidder", async () => {
    const { run, file, scratch, auctionId } = await withRule(shareRule().replace('A share', 'Eastern half'));
    await run(auctionId, 'share');
    const copy = scratch.file('Anonymous.bidbench');
    expect(bidbench(['copy', file, copy, '--anonymous']).status).toBe(0);
    const stored = readFileSync(copy, 'latin1');
    expect(stored).toContain('unnamed-rule');
    expect(stored).not.toContain('Eastern');
  });
});
