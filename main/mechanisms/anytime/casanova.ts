// Hoos and Boutilier's search, as section 3.4 of Naim's thesis describes it.
import { sum } from '../../../shared/numbers/amounts.ts';
import type { Random } from '../../../shared/numbers/random.ts';
import type { Market } from '../../market/market.ts';
import { ascending, take } from '../../solver/packingModel.ts';
import type { Packing } from '../../solver/packingModel.ts';
import { localSearch } from './localSearch.ts';
import type { PartitionSpace } from './partitionSpace.ts';

/** An allocation, with what each other bid would gain a unit by joining it and pushing its rivals out. */
export class ScoredAllocation {
  value = 0;
  readonly winners = new Set<number>();
  /** Minus infinity for a winner. */
  readonly scores: Float64Array;
  private readonly market: Market;
  private readonly sizes: Float64Array;
  private readonly room: Float64Array;
  private readonly users: number[][];
  /** By row, the cheapest first. */
  private readonly holders: number[][];
  private readonly marks: Float64Array;
  private mark = 0;

  constructor(market: Market) {
    const { starts, rows, capacities } = market.model;
    this.market = market;
    this.sizes = Float64Array.from(market.bids, ({ items }) => sum(items.map(([, units]) => units)));
    this.scores = market.values.map((value, column) => value / this.sizes[column]);
    this.marks = new Float64Array(market.bids.length);
    this.room = capacities.slice();
    this.users = Array.from(capacities, () => []);
    this.holders = Array.from(capacities, () => []);
    for (const column of market.bids.keys()) {
      for (let k = starts[column]; k < starts[column + 1]; k++) this.users[rows[k]].push(column);
    }
  }

  clear(): void {
    this.change([...this.winners], []);
  }

  accept(column: number): void {
    this.change(this.rivalsOf(column), [column]);
  }

  /** With several units, the cheapest winners that make room. */
  private rivalsOf(column: number): number[] {
    const { model } = this.market;
    const { room } = this;
    const rivals: number[] = [];
    for (let k = model.starts[column]; k < model.starts[column + 1]; k++) {
      const row = model.rows[k];
      for (let next = 0; room[row] < model.units[k]; next++) {
        const rival = this.holders[row][next];
        if (rivals.includes(rival)) continue;
        rivals.push(rival);
        take(model, rival, room, -1);
      }
    }
    for (const rival of rivals) take(model, rival, room);
    return rivals;
  }

  private change(leaving: readonly number[], entering: readonly number[]): void {
    const { model, values } = this.market;
    const touched: number[] = [];
    for (const column of [...leaving, ...entering]) {
      const enters = !this.winners.delete(column);
      if (enters) this.winners.add(column);
      this.value += enters ? values[column] : -values[column];
      take(model, column, this.room, enters ? 1 : -1);
      for (let k = model.starts[column]; k < model.starts[column + 1]; k++) {
        const own = this.holders[model.rows[k]];
        if (enters) own.splice(own.findLastIndex((other) => values[other] <= values[column]) + 1, 0, column);
        else own.splice(own.indexOf(column), 1);
        touched.push(model.rows[k]);
      }
    }
    this.mark++;
    for (const row of touched) for (const column of this.users[row]) this.rescore(column);
  }

  private rescore(column: number): void {
    if (this.marks[column] === this.mark) return;
    const { values } = this.market;
    this.marks[column] = this.mark;
    this.scores[column] = this.winners.has(column)
      ? -Infinity
      : this.rivalsOf(column).reduce((gain, rival) => gain - values[rival], values[column]) /
        this.sizes[column];
  }
}

function twoBest(scores: Float64Array): [number, number] {
  let [first, second, firstScore, secondScore] = [-1, -1, -Infinity, -Infinity];
  for (let column = 0; column < scores.length; column++) {
    const score = scores[column];
    if (score <= secondScore) continue;
    if (score > firstScore) [first, second, firstScore, secondScore] = [column, first, score, firstScore];
    else [second, secondScore] = [column, score];
  }
  return [first, second < 0 ? first : second];
}

/** What a step chooses among. Each has an age of its own. */
interface Moves {
  readonly count: number;
  /** Minus infinity for one that is satisfied. */
  scores(): Float64Array;
  /** The bid that the move accepts, as of the last scores. */
  bidOf(move: number): number;
}

const bidMoves = ({ scores }: ScoredAllocation): Moves => ({
  count: scores.length,
  scores: () => scores,
  bidOf: (column) => column,
});

/** A bundle is satisfied once all its copies are sold. Until then it scores as its best losing bid does. */
export function bundleMoves(current: ScoredAllocation, { bundles: { list, ownOf } }: PartitionSpace): Moves {
  const [scores, bestBids, sold] = [
    new Float64Array(list.length),
    new Int32Array(list.length),
    new Int32Array(list.length),
  ];
  return {
    count: list.length,
    bidOf: (bundle) => bestBids[bundle],
    scores() {
      scores.fill(-Infinity);
      sold.fill(0);
      for (const column of current.winners) sold[ownOf[column]]++;
      current.scores.forEach((score, column) => {
        const bundle = ownOf[column];
        if (score <= scores[bundle] || sold[bundle] >= list[bundle].copies) return;
        scores[bundle] = score;
        bestBids[bundle] = column;
      });
      return scores;
    },
  };
}

function anyUnsatisfied(scores: Float64Array, random: Random): number {
  let count = 0;
  for (const score of scores) if (score > -Infinity) count++;
  let passed = random.integer(0, count - 1);
  return scores.findIndex((score) => score > -Infinity && passed-- === 0);
}

const PROBABILITY = { kind: 'number', min: 0, max: 1 } as const;

export const casanova = localSearch({
  id: 'casanova',
  name: 'Casanova',
  summary: 'Adds the bid that gains most a unit, or a random one, and drops its rivals.',
  division: 'A search divides the goods by adding the most promising bid, or a random one, at each step.',
  parameters: [
    {
      ...PROBABILITY,
      key: 'wp',
      symbol: 'wp',
      label: 'Walk probability',
      help: 'The chance that a step adds a random bid.',
      default: 0.15,
    },
    {
      ...PROBABILITY,
      key: 'np',
      symbol: 'np',
      label: 'Novelty probability',
      help: 'The chance that a step adds the second best bid, where the best was added more recently.',
      default: 0.5,
    },
    {
      key: 'restartAfter',
      label: 'Steps until a restart',
      help: 'After this many steps the search starts again from nothing, and remembers its best.',
      rare: true,
      kind: 'integer',
      min: 1,
      max: 1e12,
      default: 10_000,
    },
    {
      key: 'adds',
      label: 'A step adds',
      help: "Naim's version scores and ages bundles, and gives each to the bidder who gains most.",
      rare: true,
      kind: 'choice',
      choices: [
        { value: 'bids', label: 'A bid' },
        { value: 'bundles', label: 'A bundle' },
      ],
      default: 'bids',
    },
  ],
  usualSteps: 20_000,
  start(space, { wp, np, restartAfter, adds }, random) {
    const current = new ScoredAllocation(space.market);
    const moves = adds === 'bundles' ? bundleMoves(current, space) : bidMoves(current);
    const addedAt = new Float64Array(moves.count);
    let [best, highest, step]: [Packing, number, number] = [[], -1, 0];
    const choose = (scores: Float64Array): number => {
      if (random.fraction() < Number(wp)) return anyUnsatisfied(scores, random);
      const [first, second] = twoBest(scores);
      return addedAt[first] > addedAt[second] && random.fraction() < Number(np) ? second : first;
    };
    return {
      value: () => Math.max(highest, 0),
      lots: () => space.lotsOf(ascending(best)),
      step() {
        if (step++ % Number(restartAfter) === 0) current.clear();
        const scores = moves.scores();
        if (!scores.some((score) => score > -Infinity)) return;
        const move = choose(scores);
        addedAt[move] = step;
        current.accept(moves.bidOf(move));
        if (current.value > highest || (current.value === highest && current.winners.size > best.length))
          [best, highest] = [[...current.winners], current.value];
      },
    };
  },
});
