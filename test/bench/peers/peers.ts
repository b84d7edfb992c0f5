// General solvers at a gap of zero and otherwise as they come. Only their solving is timed.
import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import loadHighs from 'highs';
import { compileMarket, toMoney } from '../../../main/market/market.ts';
import { rowsOf } from '../../../main/solver/packing/cuts.ts';
import { commonStep } from '../../../main/solver/packing/incumbent.ts';
import { secondsOf } from '../measure.ts';

const runs = (command, ...args) => spawnSync(command, args).status === 0;

function lpText({ model, bids, prices }) {
  const sumOf = (columns, factors) => columns.map((column, k) => `+ ${factors[k]} x${column}`).join('\n');
  const columns = [...bids.keys()];
  const rows = rowsOf(model).filter((row) => row.columns.length > 0);
  return [
    `Maximize\nvalue: ${sumOf(columns, prices)}\nSubject To`,
    ...rows.map((row, index) => `r${index}: ${sumOf(row.columns, row.units)} <= ${row.capacity}`),
    `Binary\n${columns.map((column) => `x${column}`).join('\n')}\nEnd\n`,
  ].join('\n');
}

const inPython =
  (file) =>
  ({ model, bids, prices }, mechanism, limit, scratch) => {
    const { capacities, starts, rows, units } = model;
    const program = {
      ...Object.fromEntries(
        Object.entries({ capacities, starts, rows, units }).map(([name, vector]) => [name, [...vector]]),
      ),
      prices,
      bidders: bids.map((bid) => bid.bidder),
      mechanism,
      limit,
    };
    writeFileSync(scratch.file('program.json'), JSON.stringify(program));
    const script = path.join(import.meta.dirname, file);
    const { status, stdout, stderr } = spawnSync('python3', [script, scratch.file('program.json')], {
      encoding: 'utf8',
    });
    if (status !== 0) throw new Error(stderr);
    return JSON.parse(stdout.trim().split('\n').at(-1));
  };

export const native = {
  name: 'native HiGHS',
  mechanisms: ['pay-as-bid', 'core'],
  installed: runs('python3', '-c', 'from scipy.optimize import milp'),
  solve: inPython('native.py'),
};

const cpSat = {
  name: 'CP-SAT',
  installed: runs('python3', '-c', 'from ortools.sat.python import cp_model'),
  solve: inPython('cpSat.py'),
};

const scip = {
  name: 'SCIP',
  mechanisms: ['pay-as-bid'],
  installed: runs('scip', '--version'),
  solve(market, _, limit, scratch) {
    writeFileSync(scratch.file('program.lp'), lpText(market));
    const commands = [`set limits time ${limit}`, `read "${scratch.file('program.lp')}"`, 'optimize', 'quit'];
    const { stdout } = spawnSync(
      'scip',
      commands.flatMap((command) => ['-c', command]),
      { encoding: 'utf8' },
    );
    const figure = (label) => Number(new RegExp(`^${label}.*?: (\\S+)`, 'm').exec(stdout)[1]);
    const seconds = figure('Solving Time');
    return stdout.includes('[optimal solution found]')
      ? { seconds, objective: figure('Primal Bound') }
      : { seconds, unfinished: true };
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
      ? { seconds, objective: result.ObjectiveValue }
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
    return optimum ? { seconds, objective: Math.abs(Number(optimum[1])) } : { seconds, unfinished: true };
  },
};

export const PEERS = [native, plain, cbc, scip].filter((peer) => peer.installed);

export const AWARD_PEERS = [scip, native, cpSat].filter((peer) => peer.installed);

/** Under `core` and `vcg`, the auction must have no reserves and only XOR bidders. */
export async function askPeer(peer, auction, mechanism, limit, scratch) {
  const market = compileMarket(auction);
  // Bids in whole thousands are given in thousands, which suits the peers' tolerances.
  const unit = Math.max(toMoney(market, commonStep(market.values)), 1);
  const prices = Array.from(market.values, (value) => toMoney(market, value) / unit);
  const answer = await peer.solve({ ...market, prices }, mechanism, limit, scratch);
  for (const figure of ['objective', 'revenue']) answer[figure] &&= answer[figure] * unit;
  return answer;
}
