import assert from 'node:assert/strict';
import { generateAuction } from '../../main/generators/generators.ts';
import { raceStudy } from '../../main/studies/race/race.ts';
import { withOwnSettings } from '../../shared/parameters/settingsText.ts';
import { NO_DEADLINE } from '../support/runInline.ts';
import { generatedAuctions, HARD, referenceAuctions, withScratch } from './auctions.ts';
import { geometricMean, printRow } from './measure.ts';
import { askPeer, PEERS } from './peers/peers.ts';
import { assertAgrees, timedRun } from './timedRun.ts';

const SECONDS = 3;
const FAMILIES = [
  'decay-100x1000-c',
  'L3-64x500',
  'L6-100x1000',
  'L7-32x300',
  'arbitrary-32x300',
  'regions-64x500',
  'paths-64x500',
  'scheduling-32x500',
];
const CHANGES = [
  ...['items:decomposition=components', 'multivariate'].map((id) => `formulation=${id}`),
  ...['a-star', 'ida-star', 'sma-star', 'rbfs'].map((id) => `strategy=${id}`),
  ...['bounds=items', 'cuts=clique', 'cuts=odd-hole', 'cuts=gomory', 'cuts=clique:cutScope=local'],
  ...['none', 'rounding,diving', 'rounding,local-branching', 'rounding,rins'].map(
    (id) => `lowerBounds=${id}`,
  ),
  'decomposition=no',
  ...['nss', 'neighbors', 'items', 'one-bids', 'most-fractional', 'density', 'sqrt'].map(
    (id) => `ordering=${id}`,
  ),
  ...['start=seeding', 'lookahead=strong', 'lookahead=entropy'],
  ...['cases=none', 'cases=no-edges,complete,integer,intervals,tree,matching', 'restarts=yes', 'cache=yes'],
];

async function finish(auction, search, seconds = SECONDS) {
  const [solver, own] = withOwnSettings(search);
  const question = { entrants: [{ solver, ...own }], seconds };
  return (await raceStudy.answer({ auction, runs: [] }, question, { deadline: NO_DEADLINE, progress() {} }))
    .data.entrants[0];
}

export const benchCabob = () =>
  withScratch(async (scratch) => {
    const plain = PEERS.find(({ name }) => name === 'plain HiGHS');
    const generated = await generatedAuctions(scratch, [
      ['decay', { goods: 120, bids: 1200 }, { alpha: 0.75 }],
      ['uniform', { goods: 60, bids: 450 }, { size: 3 }],
      ['random', { goods: 100, bids: 500 }, {}],
    ]);
    for (const auctions of [await referenceAuctions(HARD), generated]) {
      printRow('', ['cabob', plain.name]);
      const ratios = [];
      for (const { name, file, auction } of auctions) {
        const flags = ['--set', 'solver=cabob'];
        const { seconds, outcome } = await timedRun(file, 'pay-as-bid', {
          repeats: 3,
          flags: [...flags, '--set', 'ties=any'],
        });
        const answer = await askPeer(plain, auction, 'pay-as-bid', 30, scratch);
        assertAgrees(outcome, answer, name);
        ratios.push(answer.seconds / seconds);
        printRow(name, [`${seconds.toFixed(2)} s`, `${answer.seconds.toFixed(2)} s`]);
      }
      printRow('Geometric mean (target 1×)', ['', `${geometricMean(ratios).toFixed(1)}×`]);
    }
  });

/** Each change to `cabob`, as its time and nodes over those of `cabob`. */
export async function benchTechniques() {
  const auctions = await referenceAuctions(FAMILIES);
  const [usual, row] = [
    [],
    (label, cells) =>
      console.log(label.slice(0, 40).padEnd(40) + cells.map((cell) => cell.padStart(15)).join('')),
  ];
  for (const { auction } of [...auctions, ...auctions]) usual.push(await finish(auction, 'cabob', 30));
  usual.splice(0, auctions.length);
  row(
    '',
    auctions.map(({ name }) => name.split('-')[0]),
  );
  row(
    'cabob',
    usual.map(({ provedAfter, nodes }) => `${provedAfter.toFixed(3)} s ${nodes}`),
  );
  for (const search of [
    ...CHANGES.map((change) => `cabob:${change}`),
    'branch-on-items',
    'multi-unit',
    'auto',
  ]) {
    const cells = [];
    for (const [index, { auction }] of auctions.entries()) {
      const { provedAfter, nodes, objective } = await finish(auction, search);
      if (provedAfter !== undefined) assert.equal(objective, usual[index].objective, search);
      const ratios = [provedAfter / usual[index].provedAfter, nodes / usual[index].nodes];
      cells.push(
        provedAfter === undefined
          ? '–'
          : ratios.flatMap((ratio) => (ratio >= 0 ? ratio.toFixed(2) : [])).join(' '),
      );
    }
    row(search.replace('cabob:', ''), cells);
  }
}

export async function benchMultiUnit() {
  printRow('14 goods, ten auctions', ['Nodes', 'Milliseconds', 'Found after']);
  for (const bids of [40, 80, 150]) {
    const auctions = Array.from({ length: 10 }, (_, seed) =>
      generateAuction('multi-unit', { goods: 14, bids }, {}, seed),
    );
    for (const bounds of ['lp', 'average', 'projection']) {
      const all = [];
      for (const auction of auctions) all.push(await finish(auction, `multi-unit:bounds=${bounds}`));
      const mean = (figureOf) => geometricMean(all.map(figureOf));
      const stopped = all.filter(({ status }) => status !== 'optimal').length;
      printRow(
        `${bids} bids, ${bounds}`,
        stopped > 0
          ? [`${stopped} stopped`]
          : [
              mean(({ nodes }) => nodes).toFixed(0),
              (1000 * mean(({ provedAfter }) => provedAfter)).toFixed(1),
              `${(100 * mean(({ foundAfter, provedAfter }) => foundAfter / provedAfter)).toFixed(0)}%`,
            ],
      );
    }
  }
}
