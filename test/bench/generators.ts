import assert from 'node:assert/strict';
import { generateAuction } from '../../main/generators/generators.ts';
import { compileMarket, toMoney } from '../../main/market/market.ts';
import { packingSolver } from '../../main/solver/packing/packingSolver.ts';
import { valueOf } from '../../main/solver/packingModel.ts';
import { relaxedBound } from '../../main/solver/relaxedBound.ts';
import { bestFound } from '../../main/solver/solver.ts';
import { sum } from '../../shared/numbers/amounts.ts';
import { hasReference } from '../support/product.ts';
import { NO_DEADLINE } from '../support/runInline.ts';
import { referenceAuctions } from './auctions.ts';
import { median, printRow, report, secondsOf } from './measure.ts';

const SEEDS = [1, 2, 3, 4, 5, 6, 7, 8, 9];
const FILES = [
  ...['arbitrary-32x300', 'arbitrary-64x500', 'arbitrary-128x1000', 'matching-64x500', 'matching-256x2000'],
  ...['paths-64x500', 'paths-256x4000', 'regions-64x500', 'regions-128x1000', 'regions-256x2000'],
  ...['scheduling-32x500', 'scheduling-128x4000'],
];
/** These files take minutes to solve, so only their bids are compared. */
const UNSOLVED = ['arbitrary-128x1000', 'regions-256x2000'];
/** Some draws of `scheduling` take minutes. Their gap is then to the best allocation found. */
const MOST_NODES = 3000;
const COLUMNS = { 'Package size': 1, 'Bids per bidder': 1, 'Price per good': 2, 'LP gap, %': 2, Nodes: 0 };

function shapeOf({ bids, bidders }) {
  const items = sum(bids.map((bid) => bid.items.length));
  return [items / bids.length, bids.length / bidders.length, sum(bids.map((bid) => bid.price)) / items];
}

async function effortOf(auction, welfare) {
  const market = compileMarket(auction);
  const { model, values } = market;
  // The solver asks after every node, in each part of the auction and across its restarts.
  let nodes = 0;
  const enough = () => ++nodes >= MOST_NODES;
  const optimum = valueOf(
    bestFound(await packingSolver.within(NO_DEADLINE)(model, values, { enough })),
    values,
  );
  if (welfare !== undefined) assert.ok(Math.abs(toMoney(market, optimum) - welfare) < 1e-4);
  return [100 * (relaxedBound(model, values, { mostWork: Infinity }) / optimum - 1), nodes];
}

/** Each CATS file, and under it the median and range of as large an auction of ours. */
export async function benchGenerators() {
  for (const id of ['arbitrary', 'matching', 'paths', 'regions', 'scheduling']) {
    const seconds = await secondsOf(() => generateAuction(id, { goods: 256, bids: 4000 }, {}, 1));
    report(`Generating ${id} 256x4000`, 1000 * seconds, 'ms', { under: 1000 });
  }
  if (!hasReference) return console.log('The reference auctions are absent, so nothing is compared.');
  const digits = Object.values(COLUMNS);
  printRow('', Object.keys(COLUMNS));
  for (const { name, auction, known } of await referenceAuctions(FILES)) {
    const figuresOf = async (each, welfare) => [
      ...shapeOf(each),
      ...(UNSOLVED.includes(name) ? [] : await effortOf(each, welfare)),
    ];
    const theirs = await figuresOf(auction, known.welfare);
    printRow(
      name,
      theirs.map((figure, column) => figure.toFixed(digits[column])),
    );
    const [, id, goods, bids] = /(\w+)-(\d+)x(\d+)/.exec(name);
    const ours = [];
    for (const seed of SEEDS)
      ours.push(await figuresOf(generateAuction(id, { goods: Number(goods), bids: Number(bids) }, {}, seed)));
    const cells = theirs.map((_, column) => {
      const all = ours.map((figures) => figures[column]);
      const [middle, least, most] = [median(all), Math.min(...all), Math.max(...all)].map((figure) =>
        figure.toFixed(digits[column]),
      );
      return `${middle} (${least}–${most})`;
    });
    printRow(`  ours, ${SEEDS.length} seeds`, cells);
  }
}
