// General solvers at a gap of zero and otherwise as they come. Only their solving is timed.
import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import loadHighs from 'highs';
import { compileMarket } from '../../../main/mechanisms/market/market.ts';
import { rowsOf } from '../../../main/solver/packing/cuts.ts';
import { secondsOf } from '../measure.ts';

const runs = (command, ...args) => spawnSync(command, args).status === 0;

function lpText({ model, bids }) {
  const sumOf = (columns, factors) => columns.map((column, k) => `+ ${factors[k]} x${column}`).join('\n');
  const columns = [...bids.keys()];
  const rows = rowsOf(model).filter((row) => row.columns.length > 0);
  return [
    `Maximize\nvalue: ${sumOf(
      columns,
      bids.map((bid) => bid.price),
    )}\nSubject To`,
    ...rows.map((row, index) => `r${index}: ${sumOf(row.columns, row.units)} <= ${row.capacity}`),
    `Binary\n${columns.map((column) => `x${column}`).join('\n')}\nEnd\n`,
  ].join('\n');
}

const native = {
  name: 'native HiGHS',
  mechanisms: ['pay-as-bid', 'core'],
  installed: runs('python3', '-c', 'from scipy.optimize import milp'),
  solve({ model, bids }, mechanism, limit, scratch) {
    const program = {
      ...Object.fromEntries(Object.entries(model).map(([name, vector]) => [name, [...vector]])),
      prices: bids.map((bid) => bid.price),
      bidders: bids.map((bid) => bid.bidder),
      mechanism,
      limit,
    };
    writeFileSync(scratch.file('program.json'), JSON.stringify(program));
    const script = path.join(import.meta.dirname, 'native.py');
    const { status, stdout, stderr } = spawnSync('python3', [script, scratch.file('program.json')], {
      encoding: 'utf8',
    });
    if (status !== 0) throw new Error(stderr);
    return JSON.parse(stdout.trim().split('\n').at(-1));
  },
};

const plain = {
  name: 'plain HiGHS',
  mechanisms: ['pay-as-bid'],
  installed: true,
  async solve(market, _, limit) {
    const [highs, text] = [await loadHighs(), lpText(market)];
    let result;
    const seconds = await secondsOf(
      () => (result = highs.solve(text, { mip_rel_gap: 0, time_limit: limit })),
    );
    return result.Status === 'Optimal'
      ? { seconds, welfare: result.ObjectiveValue }
      : { seconds, unfinished: true };
  },
};

const cbc = {
  name: 'CBC',
  mechanisms: ['pay-as-bid'],
  installed: runs('cbc', '-quit'),
  async solve(market, _, limit, scratch) {
    const [program, solution] = [scratch.file('program.lp'), scratch.file('solution')];
    writeFileSync(program, lpText(market));
    writeFileSync(solution, '');
    const args = [program, '-ratio', '0', '-seconds', String(limit), '-solve', '-solution', solution];
    const seconds = await secondsOf(() => spawnSync('cbc', args, { stdio: 'ignore', timeout: 1500 * limit }));
    const optimum = /^Optimal - objective value (\S+)/.exec(readFileSync(solution, 'utf8'));
    return optimum ? { seconds, welfare: Math.abs(Number(optimum[1])) } : { seconds, unfinished: true };
  },
};

export const PEERS = [native, plain, cbc].filter((peer) => peer.installed);

/** The auction must have no reserves, and under `core` only XOR bidders. */
export function askPeer(peer, auction, mechanism, limit, scratch) {
  return peer.solve(compileMarket(auction), mechanism, limit, scratch);
}
