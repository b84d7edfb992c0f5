// What a program written against a release might ask, by command and by route.
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { example, scratchFolder, startApp } from '../support/product.ts';

/** Times, random ids and wording for people are not promised. */
const UNPROMISED = /^(seconds|explanation|trace|searches|auctionId|startedAt|madeAt|version|document)$/;
const promised = (value) =>
  JSON.parse(JSON.stringify(value, (key, field) => (UNPROMISED.test(key) ? undefined : field)));

const COMMANDS = [
  'run 2-spectrum-award',
  'run 7-a-tie -m pay-as-bid --seed 4',
  'run 10-losing-by-bidding-more -m monotone',
  'run 1-vcg-outside-the-core -m consensus',
  'compare 5-bidding-languages -m vcg -m core:distance=l1',
  'why 1-vcg-outside-the-core National',
  'in-core 1-vcg-outside-the-core -m vcg',
  'polygon 1-vcg-outside-the-core Eastern Western',
  'alternatives 7-a-tie --count 2',
  'quote 1-vcg-outside-the-core --goods East',
  'audit 9-shading',
  'sweep 4-reserve-methods reserve --from 0 --to 60 --points 3',
  'curve 1-vcg-outside-the-core Eastern',
];

function answersToCommands(bin) {
  return COMMANDS.map((command) => {
    const [name, auction, ...rest] = command.split(' ');
    const args = [bin, name, example(auction), ...rest, '--json'];
    const { status, stdout } = spawnSync(process.execPath, args, { encoding: 'utf8' });
    return [command, { status, json: promised(JSON.parse(stdout)) }];
  });
}

async function answersOfRoutes(bin) {
  const scratch = scratchFolder();
  const args = ['--browser', scratch.file('Released.bidbench')];
  const app = await startApp(scratch.folder, args, { command: [process.execPath, bin] });
  const answers = [];
  async function ask(route, input) {
    const output = await app.call(route, input);
    answers.push([route, promised(output)]);
    return output;
  }
  try {
    const base64 = readFileSync(example('1-vcg-outside-the-core')).toString('base64');
    const { auctionId } = await ask('auctions.import', { fileName: 'bids.json', base64 });
    const { auction } = await ask('auctions.get', { auctionId });
    await ask('auctions.export', { auctionId, format: 'json' });
    const runs = ['core', 'monotone'].map((mechanism) => ({ mechanism, parameters: {}, seed: 1 }));
    const { runIds } = await ask('runs.startAll', { auctionIds: [auctionId], runs });
    while ((await app.call('runs.active')).length > 0);
    await ask('runs.list', { auctionId });
    await ask('runs.get', { runId: runIds[0] });
    await ask('runs.snapshot', { runId: runIds[0] });
    await ask('inquiries.curve', { ticket: 'a', runId: runIds[1], bid: auction.bids[0].ids[0] });
    await ask('inquiries.rho', { ticket: 'b', auctionId, seed: 1 });
    const question = { kind: 'why', bidder: 'Eastern' };
    await ask('studies.ask', { ticket: 'c', auctionId, runIds: [runIds[0]], question });
    await ask('studies.list', { auctionId });
    return answers;
  } finally {
    await app.stop();
    scratch.remove();
  }
}

/** The answers of the built checkout at `root`, by request. */
export async function answersOf(root) {
  const bin = path.resolve(root, 'bin/bidbench.js');
  return Object.fromEntries([...answersToCommands(bin), ...(await answersOfRoutes(bin))]);
}
