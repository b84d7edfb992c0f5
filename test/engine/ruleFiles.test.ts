// A user's rule on the engine's workers: how it is loaded, and what becomes of one that misbehaves.
import { createHash } from 'node:crypto';
import { pathToFileURL } from 'node:url';
import { afterAll, describe, expect, test } from 'vitest';
import { compareMechanisms } from '../../main/engine/compareMechanisms.ts';
import { Engine } from '../../main/engine/engine.ts';
import { runAuction } from '../../main/engine/runAuction.ts';
import { settingsOf, settingsToCompare } from '../../main/engine/settings.ts';
import { installationAt } from '../../main/hosts/installation.ts';
import { readAuctionFile } from '../../main/workbench/files/auctionFiles.ts';
import { example, ROOT, scratchFolder } from '../support/product.ts';
import { HALFWAY, paymentsOf, ruleThat, shareRule, writeRule } from '../support/ruleFiles.ts';

const scratch = scratchFolder();
const engine = new Engine(installationAt(ROOT).worker, { workers: 2 });
afterAll(() => {
  engine.close();
  scratch.remove();
});
const given = await readAuctionFile(example('1-vcg-outside-the-core'));

const run = async (mechanism, choice = {}) =>
  (await runAuction(engine, given, await settingsOf(engine, { mechanism, ...choice }))).outcome;
const failureOf = (mechanism, choice?) =>
  run(mechanism, choice).then(
    () => expect.unreachable(),
    (error) => error,
  );

describe('loading', () => {
  test('a result names the rule by its id, its name and the hash of its file', async () => {
    const result = await run(pathToFileURL(writeRule(scratch, 'halfway.js', HALFWAY)));
    expect(paymentsOf(result)).toEqual([50, 40]);
    expect(result.mechanism).toBe('halfway');
    expect(result.rule).toEqual({
      id: 'halfway',
      name: 'Halfway from VCG to the bid',
      sha256: createHash('sha256').update(HALFWAY).digest('hex'),
    });
  });

  test.each([
    ['commonjs', HALFWAY],
    ['module', HALFWAY.replace('export default', 'module.exports =')],
  ])('the text decides what kind of module a file is, inside a package of type %s', async (type, text) => {
    writeRule(scratch, `${type}/package.json`, JSON.stringify({ type }));
    expect(paymentsOf(await run(writeRule(scratch, `${type}/a #1 100%.js`, text)))).toEqual([50, 40]);
  });

  test('an edit of the file, or of one that it imports, counts from the next run', async () => {
    const importing = `import { SHARE } from './parts/share.js';\n${shareRule('SHARE')}`;
    writeRule(scratch, 'parts/share.js', 'export const SHARE = 0.5;');
    const first = await run(writeRule(scratch, 'importing.js', importing));
    writeRule(scratch, 'parts/share.js', 'export const SHARE = 1;');
    const second = await run(scratch.file('importing.js'));
    const third = await run(writeRule(scratch, 'importing.js', shareRule(0.1)));
    expect([first, second, third].map(paymentsOf)).toEqual([
      [35, 30],
      [70, 60],
      [7, 6],
    ]);
    expect(second.rule.sha256).toBe(first.rule.sha256);
    expect(second.rule.imports).not.toBe(first.rule.imports);
    expect(third.rule.sha256).not.toBe(first.rule.sha256);
  });

  test('declared parameters are set and checked like any others', async () => {
    const file = writeRule(scratch, 'share.js', shareRule());
    expect(paymentsOf(await run(file, { parameters: { share: '0.1' } }))).toEqual([7, 6]);
    expect((await failureOf(file, { parameters: { share: 2 } })).message).toMatch(/share.*0 to 1/);
  });

  test('a copy of the settings, as a project or a page has it, runs no code', async () => {
    const settings = await settingsOf(engine, { mechanism: writeRule(scratch, 'share.js', shareRule()) });
    await expect(runAuction(engine, given, structuredClone(settings))).rejects.toThrow('has not been chosen');
  });

  test.each([
    ['a syntax error', ruleThat('return [1, 2;'), /, line 2: the file cannot be loaded: SyntaxError/],
    ['no default export', 'export const id = "a";', /must be an object with id, name and pay/],
    ['no pay', 'export default { id: "a" };', /needs a function pay/],
    ['the id of a built-in rule', ruleThat('', 'vcg'), /"vcg" is that of a built-in/],
    ["a key of the allocation's", shareRule().replace("key: 'share'", "key: 'ties'"), /"ties"/],
    ['a default out of range', shareRule(3), /parameter "share": its default/],
  ])('a file with %s is refused', async (_, text, cause) => {
    const file = writeRule(scratch, 'refused.js', text);
    const error = await failureOf(file);
    expect(error).toMatchObject({ name: 'RuleError', file, message: expect.stringMatching(cause) });
    expect(error.message).toContain(file);
  });
});

describe('a faulty rule', () => {
  test.each([
    ['throws', 'return market.losers.map(Number);', /, line 2: the rule threw TypeError/],
    ['rejects one payment', 'return [1, Promise.reject("no")];', /the rule threw 'no'/],
    ['throws in a timer', 'setTimeout(() => { throw Error("late") }); await new Promise(() => {});', /late/],
    ['exits', 'process.exit(0);', /, line 2: the rule called process.exit/],
    ['returns NaN', 'return [1, NaN];', /NaN/],
    ['returns too few payments', 'return [1];', /payment/],
    ['loops', 'for (;;);', /seems to hang/, 1],
    ['never settles', 'await new Promise(() => {});', /seems to hang/, 1],
  ])('that %s gets an error with its file and the cause', async (_, body, cause, timeLimit?) => {
    const file = writeRule(scratch, 'faulty.js', ruleThat(body));
    const error = await failureOf(file, { timeLimit });
    expect(error).toMatchObject({ name: 'RuleError', file, message: expect.stringMatching(cause) });
    expect(error.message).toContain(file);
  });

  test('spoils no other run of a comparison, even by changing the standard functions', async () => {
    const spoiler = ruleThat('Math.max = Math.min = () => NaN; throw new Error("spoilt");');
    const names = [writeRule(scratch, 'spoiler.js', spoiler), 'core', writeRule(scratch, 'h.js', HALFWAY)];
    const { json } = await compareMechanisms(engine, given, await settingsToCompare(engine, names, {}));
    expect(json.runs.map((each) => [paymentsOf(each), each.inCore])).toEqual([
      [[50, 40], true],
      [[50, 40], true],
    ]);
    expect(json.failures).toEqual([{ mechanism: names[0], error: expect.stringContaining('spoilt') }]);
  });

  test('two files with one id are not compared', async () => {
    const names = [0.1, 0.2].map((share) => writeRule(scratch, `${share}.js`, shareRule(share)));
    await expect(settingsToCompare(engine, names, {})).rejects.toThrow('have the same id, "share"');
  });
});

describe('a rule given as an object', () => {
  test('keeps its closure, and asks the market from its own thread', async () => {
    const asked = [];
    const rule = {
      id: 'own-vcg',
      name: 'VCG',
      pay: (market) =>
        market.winners.map(async ({ bidder, value }) => {
          asked.push(bidder);
          return value - (market.objective - (await market.without(bidder)));
        }),
    };
    expect(paymentsOf(await run(rule))).toEqual([30, 20]);
    expect(asked).toEqual(['Eastern', 'Western']);
  });

  test('is named by its id when it fails', async () => {
    const error = await failureOf({ id: 'mine', name: 'Mine', pay: (market) => market.losers.length });
    expect(error).toMatchObject({ name: 'RuleError', file: undefined });
    expect(error.message).toMatch(/^the rule "mine": the rule threw TypeError/);
  });
});
