import fc from 'fast-check';
import { toolsHere } from '../../main/engine/tools.ts';
import { mechanismById } from '../../main/mechanisms/mechanisms.ts';
import { study } from '../../main/studies/studies.ts';
import { sentenceOf } from '../../shared/document/document.ts';
import { resolveParameters } from '../../shared/parameters/parameters.ts';
import { auctionOf } from './auctions.ts';
import { runInline } from './runInline.ts';

export const numRuns = Number(process.env.PROPERTY_RUNS ?? 150);
export const holds = (arbitrary, check, runs = numRuns) =>
  fc.assert(fc.asyncProperty(arbitrary, fc.nat(1000), check), { seed: 20261222, numRuns: Math.ceil(runs) });

export const total = (list) => list.reduce((a, b) => a + b, 0);
export const LOCALS = auctionOf([
  ['P', 'A', 28],
  ['Q', 'B', 20],
  ['R', 'A+B', 32],
  ['S', 'A', 14],
  ['T', 'B', 12],
]);
const TOOLS = toolsHere();

export async function runOf(auction, mechanism, given = {}, seed = 1) {
  const { settled, ...award } = await runInline(auction, mechanism, given, seed);
  const parameters = { ...resolveParameters(mechanismById(mechanism), given), ...settled };
  const status = mechanismById(mechanism).family === 'exact' ? 'optimal' : 'approximate';
  return {
    title: mechanism,
    auction,
    outcome: { ...award, mechanism, parameters, seed, status, seconds: 0 },
  };
}
export const about = (run, question) => study({ auction: run.auction, runs: [run] }, question, TOOLS);
export const ask = async (auction, question) => (await study({ auction, runs: [] }, question, TOOLS)).data;
export const textOf = ({ document }) =>
  document.blocks
    .filter(({ kind }) => kind === 'text')
    .map((block) => sentenceOf(block, String))
    .join(' ');
