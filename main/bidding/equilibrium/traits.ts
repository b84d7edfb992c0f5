// Finds the bidders that are alike and those for whom the truth is dominant. Both depend on the rule, which may
// be anybody's, so it is tried on many sets of bids.
import { isSameDistribution, packagesOf } from '../../../shared/game/game.ts';
import { listedVcgPrice } from '../../mechanisms/listedPricing.ts';
import type { PricedGame } from './pricedGame.ts';
import { Sobol } from './sobol.ts';

const TRIALS = 1024;
const TRIALS_OF_A_SYMMETRY = 128;
/** Prices that differ by less than this many nudges are equal. */
const BLUR = 100;
const MOST_SEARCH_STEPS = 20_000;

export interface Trait {
  readonly dominant: boolean;
  /** The first bidder that is like it, and for each of its own packages, the one of that bidder's that it matches. */
  readonly like: number;
  readonly parts: readonly number[];
}

export interface Traits {
  readonly bidders: readonly Trait[];
  /** The rule can charge less than VCG, so bidding far above one's value may pay. */
  readonly undercutsVcg: boolean;
}

/** Bids from the reserve to the highest value, or in every other trial only within the range of values. */
function* trialBids({ columns, nudge }: PricedGame, count: number): Generator<Float64Array> {
  const sobol = new Sobol(columns.length, 0);
  const bids = new Float64Array(columns.length);
  for (let trial = 0; trial < count; trial++) {
    sobol.next();
    columns.forEach(({ low, high }, column) => {
      const least = trial < count / 2 ? 0 : low;
      bids[column] = least + sobol.point[column] * (high - least) + nudge;
    });
    yield bids;
  }
}

/** A bidder who always pays its VCG price cannot gain by another bid than its value. */
async function departuresFromVcg(
  priced: PricedGame,
): Promise<{ dominant: boolean[]; undercutsVcg: boolean }> {
  const { market, prices, columnsOf, columns } = priced;
  // Where reserves only bound payments, a floor can make it pay to steer the choice among one's packages.
  const dominant = columnsOf.map(
    (own) => own.length === 1 || own.every((column) => columns[column].reserve === market.prepaid[column]),
  );
  const hasWon = columnsOf.map((own) =>
    own.every((column) => columns[column].reserve >= columns[column].high),
  );
  let undercutsVcg = false;
  for (const bids of trialBids(priced, TRIALS)) {
    const pending = priced.settle(bids);
    if (pending) await pending;
    for (let winner = 0; winner < market.winnerCount; winner++) {
      const bidder = market.bidderOf[market.columns[winner]];
      const excess = (prices[winner] - listedVcgPrice(market, winner)) / priced.nudge;
      hasWon[bidder] = true;
      if (Math.abs(excess) > BLUR) dominant[bidder] = false;
      if (excess < -BLUR) undercutsVcg = true;
    }
  }
  return { dominant: dominant.map((paysVcg, bidder) => paysVcg && hasWon[bidder]), undercutsVcg };
}

/** The ways to swap packages that take one bidder to another and leave the game as it is, each as every column's image. */
function* symmetries(priced: PricedGame, from: number, to: number): Generator<readonly number[]> {
  const { market, columns, game } = priced;
  const { bidderOf, allocations } = market;
  const setOf = (members: readonly number[]): number =>
    members.reduce((set, column) => set | (1 << column), 0);
  const feasible = new Set(allocations.map(setOf));
  const packages = packagesOf(game);
  const groupOf = (column: number): object | undefined => priced.groupOf(bidderOf[column]);
  const ties = (a: number, b: number): string =>
    String([bidderOf[a] === bidderOf[b], feasible.has(setOf([a, b])), groupOf(a) === groupOf(b)]);
  let steps = 0;
  function* extend(images: number[]): Generator<readonly number[]> {
    const column = images.length;
    if (column === columns.length) {
      if (allocations.every((members) => feasible.has(setOf(members.map((member) => images[member])))))
        yield images;
      return;
    }
    for (let image = 0; image < columns.length && steps++ < MOST_SEARCH_STEPS; image++) {
      const fits =
        !images.includes(image) &&
        (bidderOf[column] === from) === (bidderOf[image] === to) &&
        isSameDistribution(packages[column].value, packages[image].value) &&
        columns[column].reserve === columns[image].reserve &&
        priced.groupOf(bidderOf[column])?.probability === priced.groupOf(bidderOf[image])?.probability &&
        images.every((other, earlier) => ties(column, earlier) === ties(image, other));
      if (fits) yield* extend([...images, image]);
    }
  }
  yield* extend([]);
}

async function ruleRespects(priced: PricedGame, images: readonly number[]): Promise<boolean> {
  const pricesAt = async (bids: Float64Array): Promise<Float64Array> => {
    await priced.settle(bids);
    const byColumn = new Float64Array(bids.length);
    for (let winner = 0; winner < priced.market.winnerCount; winner++)
      byColumn[priced.market.columns[winner]] = priced.prices[winner];
    return byColumn;
  };
  for (const bids of trialBids(priced, TRIALS_OF_A_SYMMETRY)) {
    const plain = await pricesAt(bids);
    const swapped = await pricesAt(bids.map((_, column) => bids[images.indexOf(column)]));
    if (images.some((image, column) => Math.abs(plain[column] - swapped[image]) > BLUR * priced.nudge))
      return false;
  }
  return true;
}

async function likenessOf(
  priced: PricedGame,
  bidder: number,
  earlier: readonly Trait[],
): Promise<Omit<Trait, 'dominant'>> {
  const own = priced.columnsOf[bidder];
  for (const like of new Set(earlier.map((trait) => trait.like))) {
    for (const images of symmetries(priced, bidder, like).take(4)) {
      if (await ruleRespects(priced, images))
        return { like, parts: own.map((column) => priced.columnsOf[like].indexOf(images[column])) };
    }
  }
  return { like: bidder, parts: [...own.keys()] };
}

export async function traitsOf(priced: PricedGame): Promise<Traits> {
  const { dominant, undercutsVcg } = await departuresFromVcg(priced);
  const bidders: Trait[] = [];
  for (const bidder of priced.columnsOf.keys()) {
    const likeness = await likenessOf(priced, bidder, bidders);
    bidders.push({ ...likeness, dominant: dominant[likeness.like] });
  }
  return { bidders, undercutsVcg };
}
