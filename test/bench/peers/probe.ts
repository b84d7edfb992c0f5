// The probe: a plain search by bidders in scalar JavaScript, as a yardstick for the tuned one. Every solve starts
// cold, and each adds one coalition. It takes XOR bidders, reserves by seller-bid, and supplies of under 128 units.
import { compileMarket, winnersIn, toMoney } from '../../../main/market/market.ts';
import { CoreConstraints } from '../../../main/mechanisms/core/coreConstraints.ts';
import { MasterProblem } from '../../../main/mechanisms/core/masterProblem.ts';
import { entriesOf, valueOf } from '../../../main/solver/packingModel.ts';
import { deadlineIn, Stopped, throwIfStopped } from '../../../main/solver/solver.ts';

const STEPS = { root: 500, node: 6 };
const GUARDS = 0x80808080 | 0;

/** A byte for each good, whose top bit is its guard. */
function packed(entries, goods) {
  const words = new Int32Array(Math.ceil(goods / 4));
  for (const [good, units] of entries) words[good >> 2] |= units << (8 * (good & 3));
  return words;
}

function fits({ words }, room) {
  for (let k = 0; k < words.length; k++)
    if ((((room[k] | GUARDS) - words[k]) & GUARDS) !== GUARDS) return false;
  return true;
}

const unitsIn = (room, good) => (room[good >> 2] >> (8 * (good & 3))) & 127;

/** Each list's surpluses and best surplus at the prices, with the bound and its slope. */
function priced(lists, room, prices, values) {
  const slope = new Float64Array(prices.length);
  let bound = 0;
  for (let good = 0; good < prices.length; good++)
    bound += prices[good] * (slope[good] = unitsIn(room, good));
  const own = [];
  for (const bids of lists) {
    let best = 0;
    let leader;
    const surpluses = [];
    for (let place = 0; place < bids.length; place++) {
      const { column, goods, units } = bids[place];
      let surplus = values[column];
      for (let k = 0; k < goods.length; k++) surplus -= units[k] * prices[goods[k]];
      surpluses.push(surplus);
      if (surplus <= best) continue;
      best = surplus;
      leader = bids[place];
    }
    for (let k = 0; k < (leader?.goods.length ?? 0); k++) slope[leader.goods[k]] -= leader.units[k];
    bound += best;
    own.push({ bids, surpluses, best });
  }
  return { own, bound, slope, prices };
}

/** A step of the prices that aims to lower the bound by `fall`. Dear goods move further. */
function stepped({ prices, slope }, fall) {
  const least = prices.reduce((total, price) => total + price, 1) / prices.length / 3;
  const moves = new Float64Array(prices.length);
  let length = 1e-9;
  for (let good = 0; good < prices.length; good++) {
    if (slope[good] < 0 || prices[good] > 0) moves[good] = slope[good] * (prices[good] + least);
    length += moves[good] * slope[good];
  }
  for (let good = 0; good < prices.length; good++)
    moves[good] = Math.max(prices[good] - (fall * moves[good]) / length, 0);
  return moves;
}

function solve(bidders, supply, goods, values, deadline) {
  let best = { value: 0, packing: [] };
  function search(lists, room, prices, packing, value) {
    throwIfStopped(deadline);
    if (value > best.value) best = { value, packing };
    if (lists.length === 0) return;
    const isRoot = lists.length === bidders.length;
    let node = priced(lists, room, prices, values);
    for (let step = 0, last = node, stride = 1; step < (isRoot ? STEPS.root : STEPS.node); step++) {
      if (value + node.bound <= best.value) return;
      const fall = isRoot ? 0.05 * node.bound : 1.8 * (value + last.bound - best.value);
      last = priced(lists, room, stepped(last, stride * fall), values);
      if (last.bound < node.bound) node = last;
      else stride *= isRoot ? 0.98 : 0.7;
    }
    const gap = () => value + node.bound - best.value;
    if (gap() <= 0) return;
    const [next, ...others] = node.own
      .map(({ bids, surpluses, best }) => {
        const open = bids
          .map((bid, place) => ({ bid, short: best - surpluses[place] }))
          .filter(({ short }) => short < gap());
        const largest = open.reduce((most, { bid }) => Math.max(most, values[bid.column]), 0);
        return { open: [...open, { short: best }].sort((a, b) => a.short - b.short), largest };
      })
      .sort((a, b) => b.largest - a.largest);
    for (const { bid, short } of next.open) {
      let left = gap() - short;
      const rest = bid ? room.map((word, k) => word - bid.words[k]) : room;
      const filtered = [];
      for (const { open } of others) {
        if (left <= 0) break;
        const kept = [];
        let loss = Infinity;
        for (const entry of open) {
          if (entry.short >= left) break;
          if (entry.bid && !fits(entry.bid, rest)) continue;
          loss = Math.min(loss, entry.short);
          if (entry.bid) kept.push(entry.bid);
        }
        left -= loss;
        if (kept.length > 0) filtered.push(kept);
      }
      if (left <= 0) continue;
      search(
        filtered,
        rest,
        node.prices,
        bid ? [...packing, bid.column] : packing,
        value + (bid ? values[bid.column] : 0),
      );
    }
  }
  search(
    bidders.map((bids) => bids.filter(({ column }) => values[column] > 0)),
    supply,
    new Float64Array(goods),
    [],
    0,
  );
  return best.packing.toSorted((a, b) => a - b);
}

/** VCG and core prices. Only the searches and the pricing are timed. */
export function probe(auction, limit) {
  const market = compileMarket(auction);
  const { model, values, columnsOf } = market;
  const [started, deadline, goods] = [performance.now(), deadlineIn(limit), model.sharedRows];
  const bidOf = (column) => {
    const entries = entriesOf(model, column).filter(([row]) => row < goods);
    const [own, units] = [0, 1].map((part) => Int32Array.from(entries, (entry) => entry[part]));
    return { column, goods: own, units, words: packed(entries, goods) };
  };
  const bidders = [...columnsOf.values()].map((columns) => columns.map(bidOf));
  const supply = packed([...model.capacities.subarray(0, goods).entries()], goods);
  const seconds = () => (performance.now() - started) / 1000;
  try {
    const allocation = solve(bidders, supply, goods, values, deadline);
    const winners = winnersIn(market, allocation);
    const bestAt = (surpluses) => {
      const lowered = values.slice();
      winners.forEach(({ bidder }, winner) =>
        columnsOf.get(bidder).forEach((column) => (lowered[column] -= surpluses[winner])),
      );
      return solve(bidders, supply, goods, lowered, deadline);
    };
    const optimum = valueOf(allocation, values);
    const vcg = winners.map(
      ({ value }, winner) =>
        valueOf(bestAt(winners.map((_, other) => (other === winner ? Infinity : 0))), values) -
        (optimum - value),
    );
    const [master, constraints] = [
      new MasterProblem(winners, vcg),
      new CoreConstraints({ market, allocation, winners }),
    ];
    do master.settle(() => {});
    while (master.add(constraints.plain(bestAt(master.surpluses))));
    const revenue = master.prices.reduce(
      (total, price, winner) => total + price + winners[winner].prepaid,
      0,
    );
    return { seconds: seconds(), objective: toMoney(market, optimum), revenue: toMoney(market, revenue) };
  } catch (error) {
    if (error instanceof Stopped) return { seconds: limit, unfinished: true };
    throw error;
  }
}
