import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { readExperiment } from '../main/formats/experimentReader.ts';
import { readScenario } from '../main/formats/scenarioReader.ts';
import { createProgram } from '../main/hosts/cli/program.ts';
import { READY_MADE } from '../main/studies/experiments/papers/papers.ts';
import { STUDIES } from '../main/studies/studies.ts';
import { readGame } from '../main/formats/gameReader.ts';
import { anchorOf } from '../scripts/manual.ts';
import { readingOf } from './support/readings.ts';
import { read } from './support/auctions.ts';
import { ROOT, usersFolder } from './support/product.ts';

const textOf = (page) => readFileSync(path.join(ROOT, page), 'utf8');
const fencesOf = (page, language) =>
  Array.from(textOf(page).matchAll(/^```(\w*)\r?\n(.*?)^```/gms))
    .filter((fence) => fence[1] === language)
    .map((fence) => fence[2]);
const PAGES = [
  'README.md',
  ...readdirSync(path.join(ROOT, 'docs'), { recursive: true })
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name.replaceAll(path.sep, '/')}`),
];
const isInstalled = (program) => spawnSync('sh', ['-c', `command -v ${program}`]).status === 0;

/** How to run a script, by its fence's language. `ready` fails where something that it needs is missing. */
const INTERPRETERS = {
  js: { program: process.execPath, extension: 'mjs', ready: ['--version'] },
  python: { program: 'python3', extension: 'py', ready: ['--version'] },
  r: { program: 'Rscript', extension: 'R', ready: ['-e', 'library(jsonlite)'] },
};

/** The scripts that are followed by what they print. */
const scriptsOf = (page) =>
  Array.from(textOf(page).matchAll(/^```(js|python|r)\n([^]*?)^```\n(?:\n```text\n([^]*?)^```)?/gm))
    .map(([, language, code, printed]) => ({ language, code, printed }))
    .filter(({ printed }) => printed !== undefined);

describe.each(PAGES)('%s', (page) => {
  // The npm scripts and Playwright would run these tests again.
  const commands = fencesOf(page, 'sh')
    .flatMap((fence) => fence.replaceAll('\\\n', ' ').trim().split('\n'))
    .map((command) => command.replace(/^npx /, ''))
    .filter((command) => !/^npm |playwright/.test(command));
  const others = commands.map((command) => command.split(' ')[0]).filter((name) => name !== 'bidbench');

  if (commands.length > 0)
    test.skipIf(process.platform === 'win32' || !others.every(isInstalled))(
      'its commands run, in order',
      () => {
        const { folder, env, remove } = usersFolder();
        onTestFinished(remove);
        for (const command of commands) {
          const { status, stderr } = spawnSync('sh', ['-c', command], { cwd: folder, env, encoding: 'utf8' });
          expect(status, `${command}\n${stderr}`).toBe(0);
        }
      },
    );

  test.for(scriptsOf(page))('script %$, in $language, prints what the page says', (script, { skip }) => {
    const { program, extension, ready } = INTERPRETERS[script.language];
    if (process.platform === 'win32' || spawnSync(program, ready).status !== 0) skip();
    const { folder, file, env, remove } = usersFolder();
    onTestFinished(remove);
    writeFileSync(file(`script.${extension}`), script.code);
    // The time-out ends a script that the library keeps alive.
    const options = { cwd: folder, env, encoding: 'utf8', timeout: 120_000 };
    const { status, stdout, stderr } = spawnSync(program, [`script.${extension}`], options);
    expect({ status, stdout }, stderr).toEqual({ status: 0, stdout: script.printed });
  });

  test('its links lead somewhere', () => {
    const anchorsOf = (target) =>
      Array.from(textOf(target).matchAll(/^#+ (.*)/gm), ([, heading]) => anchorOf(heading));
    const broken = Array.from(textOf(page).matchAll(/\]\((?!https:)([^)#]*)#?([^)]*)\)/g)).filter(
      ([, file, anchor]) => {
        const target = file ? path.join(path.dirname(page), file) : page;
        return !existsSync(path.join(ROOT, target)) || (anchor && !anchorsOf(target).includes(anchor));
      },
    );
    expect(broken.map(([link]) => link)).toEqual([]);
  });
});

test('the table of contents has every page', () => {
  const contents = textOf('docs/README.md');
  const pages = PAGES.filter((page) => !page.endsWith('README.md'));
  expect(pages.filter((page) => !contents.includes(`](${page.slice('docs/'.length)})`))).toEqual([]);
});

test("the manual's files are read", async () => {
  const files = [
    ['files', 'json'],
    ['tables', 'csv'],
    ['tenders', 'json'],
  ].flatMap(([page, language]) => fencesOf(`docs/${page}.md`, language));
  const counts = await Promise.all(files.map(async (text) => (await read(text)).auction.bids.length));
  expect(counts).toEqual([3, 2, 2, 1, 2]);
  const sheets = await Promise.all(
    fencesOf('docs/tenders.md', 'csv').map((text) => readingOf(text, '--kind tender')),
  );
  expect(
    sheets.map(({ auction: { bids, goods } }) => [
      bids.length,
      goods.find(({ outsideCost }) => outsideCost).baseline,
    ]),
  ).toEqual([
    [3, 6],
    [4, 60],
  ]);
  expect(
    readGame(Buffer.from(fencesOf('docs/equilibria.md', 'json')[0]), 'a.json', 'a').bidders,
  ).toHaveLength(3);
  const [scenario, experiment] = ['analysis', 'experiments'].map((name) =>
    Buffer.from(fencesOf(`docs/${name}.md`, 'json')[0]),
  );
  expect(readScenario(scenario, 'a.json').scenario.name).toBe('Entry');
  expect(readExperiment(experiment, 'a.json')).toEqual(
    readExperiment(Buffer.from(textOf('examples/experiments/price-of-speed.json')), 'a.json'),
  );
});

test('the synopsis has every command, and no flag that its command lacks', () => {
  const { commands } = createProgram(ROOT, STUDIES);
  const lines = fencesOf('docs/command-line.md', '')[0].trim().split('\n');
  const nameOf = (line) => /^bidbench \[?([\w-]+)/.exec(line)[1];
  expect(lines.map(nameOf).sort()).toEqual(commands.map((command) => command.name()).sort());
  for (const line of lines) {
    const { options } = commands.find((command) => command.name() === nameOf(line));
    expect(options.flatMap(({ long, short }) => [long, short])).toEqual(
      expect.arrayContaining(line.match(/(?<=[ []|^)--?[a-z][\w-]*/g) ?? []),
    );
  }
});

test("every paper's experiment has its results", () => {
  expect(READY_MADE.filter(({ id }) => !textOf('docs/papers.md').includes(`\`${id}\``))).toEqual([]);
});

test('the architecture page quotes the files that it links to', () => {
  const quotes = Array.from(
    textOf('docs/architecture.md').matchAll(/\]\(\.\.\/([^)]*\.ts)\):\n\n```ts\n([^]*?)```/g),
  );
  expect(quotes).toHaveLength(5);
  for (const [, file, code] of quotes) expect(textOf(file)).toContain(code);
});
