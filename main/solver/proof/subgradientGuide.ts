// For a few long lists of bids: prices by subgradient steps, and a case for each bid of one bidder.
import { surplusOf } from './choiceModel.ts';
import type { Case, ChoiceModel, Guide } from './choiceModel.ts';

const STEPS = { first: 300, later: 25 };

/** A step is this many times as long as would reach the goal. That is halved once so many steps have not lowered the bound. */
const REACH = 1.5;
const PATIENCE = { first: 10, later: 3 };

/** How strongly a step is bent (Camerini, Fratta and Maffioli). */
const BEND = 1.3;

export class SubgradientGuide implements Guide {
  private readonly model: ChoiceModel;
  /** The square of each row's usual entry, so that rows in other units move alike. */
  private readonly scales: Float64Array;
  private isFirst = true;

  constructor(model: ChoiceModel) {
    const { rows, units, capacities } = model;
    const [totals, counts] = [capacities.map(() => 1), capacities.map(() => 1)];
    rows.forEach((row, k) => {
      totals[row] += units[k];
      counts[row]++;
    });
    this.model = model;
    this.scales = totals.map((total, row) => (total / counts[row]) ** 2);
  }

  pricesFor({ lists, room, worth }: Case, earlier: Float64Array): Float64Array {
    const { model, scales } = this;
    const { starts, rows, units, goal } = model;
    const prices = earlier.map((price, row) => (room[row] > 0 ? price : 0));
    const [excess, direction] = [new Float64Array(room.length), new Float64Array(room.length)];
    let [best, leastBound, reach, idle] = [prices.slice(), Infinity, REACH, 0];
    const [steps, patience] = this.isFirst ? [STEPS.first, PATIENCE.first] : [STEPS.later, PATIENCE.later];
    this.isFirst = false;
    for (let step = 0; step < steps; step++) {
      let bound = worth;
      for (let row = 0; row < room.length; row++) {
        bound += room[row] * prices[row];
        excess[row] = -room[row];
      }
      for (const list of lists) {
        let [chosen, most] = [0, -Infinity];
        for (let place = 0; place < list.length; place++) {
          const surplus = surplusOf(model, list[place], prices);
          if (surplus <= most) continue;
          chosen = list[place];
          most = surplus;
        }
        bound += most;
        for (let k = starts[chosen]; k < starts[chosen + 1]; k++) excess[rows[k]] += units[k];
      }
      if (bound < leastBound) [best, leastBound, idle] = [prices.slice(), bound, 0];
      else if (++idle % patience === 0) reach /= 2;
      if (bound < goal) break;
      // A step that would partly undo the last one is bent toward it, which stops the zigzag.
      let [against, lastLength, length] = [0, 0, 0];
      for (let row = 0; row < room.length; row++) {
        if (prices[row] === 0 && excess[row] < 0) excess[row] = 0;
        against += (excess[row] * direction[row]) / scales[row];
        lastLength += direction[row] ** 2 / scales[row];
      }
      const bend = against < 0 ? (-BEND * against) / lastLength : 0;
      for (let row = 0; row < room.length; row++) {
        direction[row] = excess[row] + bend * direction[row];
        length += direction[row] ** 2 / scales[row];
      }
      if (length < 1e-12) break;
      const stride = (reach * (bound - goal + 1)) / length;
      for (let row = 0; row < room.length; row++)
        prices[row] = Math.max(prices[row] + (stride * direction[row]) / scales[row], 0);
    }
    return best;
  }

  /** The bidder whose bids take most of the room goes first, since the fewest other bids then fit. */
  split({ lists }: Case, prices: Float64Array): number[] {
    const { model } = this;
    const scoreOf = (list: Int32Array): number => {
      if (list.length === 1) return -1;
      return (
        list.reduce((total, option) => total + model.values[option] - surplusOf(model, option, prices), 0) /
        list.length
      );
    };
    const scores = lists.map(scoreOf);
    const list = lists[scores.indexOf(Math.max(...scores))];
    const ranked = Array.from(list, (option) => ({ option, surplus: surplusOf(model, option, prices) })).sort(
      (a, b) => b.surplus - a.surplus,
    );
    // Without its better half, new prices often close the rest at once.
    return ranked.slice(0, list.length >> 1).map(({ option }) => option);
  }
}
