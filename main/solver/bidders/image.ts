// Lays a model out as the records of `./assembly/memory.ts`. Only the values differ from one solve to the next.
import { bidListsOf } from '../bidLists.ts';
import type { PackingModel } from '../packingModel.ts';

/** With more, a package's price could overflow 31 bits. */
export const MOST_LANES = 256;
const MOST_IN_A_LANE = 255;
const BID_HEAD = 16;
/** Gathering a footprint's prices costs as much as pricing a few bids. */
const FEWEST_TO_NARROW = 8;

interface Lane {
  readonly row: number;
  /** How many of the row's units count as one. */
  readonly unit: number;
}

/** A regional bidder's bids keep to a few lanes, its footprint, and only those are tested and priced. */
interface ListImage {
  readonly size: number;
  readonly footprint?: readonly number[];
}

/**
 * Each contested good or cap has a lane: a byte in every bid, which SIMD tests and prices. The other contested
 * rows are side rows, which are tested one by one and have no price. A good of over 255 units is both. Its lane
 * counts in coarser units, rounded down, and every packing obeys that too.
 */
export interface Image {
  readonly lanes: readonly Lane[];
  /** The number of lanes, rounded up to whole vectors. */
  readonly width: number;
  readonly bidBytes: number;
  /**
   * The bids list by list, and then two bids for nothing. The first half has their units within their lists'
   * footprints, and the second half has them again in all lanes.
   */
  readonly bids: Uint8Array;
  /** The column of each of those bids. */
  readonly columns: Int32Array;
  readonly lists: readonly ListImage[];
  readonly sideRows: readonly number[];
  /** Of each bid that uses side rows: its place, and pairs of a place among the side rows and the units used. */
  readonly sideUses: readonly { readonly bid: number; readonly pairs: readonly number[] }[];
  /** The bids that use side rows alone. No price shows what one of them shuts out, so they are branched on first. */
  readonly gates: readonly number[];
}

const images = new WeakMap<PackingModel, Image>();

/** Moves a list's units to the front of its bids, if it keeps to few enough lanes, and gives those lanes. */
function narrow(bids: Uint8Array, bidBytes: number, lanes: number): number[] | undefined {
  if (bids.length < FEWEST_TO_NARROW * bidBytes || lanes <= 16) return undefined;
  const footprint = [...Array(lanes).keys()].filter((lane) => {
    let at = BID_HEAD + lane;
    while (at < bids.length && bids[at] === 0) at += bidBytes;
    return at < bids.length;
  });
  if (footprint.length === 0 || footprint.length > Math.max(lanes / 2, 16)) return undefined;
  for (let at = BID_HEAD; at < bids.length; at += bidBytes) {
    for (let own = 0; own < footprint.length; own++) bids[at + own] = bids[at + footprint[own]];
    bids.fill(0, at + footprint.length, at + lanes);
  }
  return footprint;
}

function layOut(model: PackingModel): Image {
  const { capacities, starts, rows, units, sharedRows } = model;
  const { lists, contested } = bidListsOf(model);
  const lanes = contested
    .filter((row) => row < sharedRows)
    .slice(0, MOST_LANES)
    .map((row) => ({ row, unit: Math.ceil(capacities[row] / MOST_IN_A_LANE) || 1 }));
  const [laneOf, sideOf] = [0, 1].map(() => new Int32Array(capacities.length).fill(-1));
  lanes.forEach(({ row }, lane) => (laneOf[row] = lane));
  const sideRows = contested.filter((row) => laneOf[row] < 0 || lanes[laneOf[row]].unit > 1);
  sideRows.forEach((row, side) => (sideOf[row] = side));

  const width = 16 * Math.max(Math.ceil(lanes.length / 16), 1);
  const bidBytes = BID_HEAD + width;
  const columns = Int32Array.from(lists.flat());
  const half = (columns.length + 2) * bidBytes;
  const bids = new Uint8Array(2 * half);
  const sideUses: Image['sideUses'][number][] = [];
  const gates: number[] = [];
  for (let bid = 0; bid < columns.length; bid++) {
    let pairs: number[] | undefined;
    let usesLane = false;
    for (let k = starts[columns[bid]]; k < starts[columns[bid] + 1]; k++) {
      const lane = laneOf[rows[k]];
      if (lane >= 0) bids[bid * bidBytes + BID_HEAD + lane] = units[k] / lanes[lane].unit;
      if (sideOf[rows[k]] >= 0) (pairs ??= []).push(sideOf[rows[k]], units[k]);
      usesLane ||= lane >= 0;
    }
    if (pairs) sideUses.push({ bid, pairs });
    if (pairs && !usesLane) gates.push(bid);
  }
  bids.copyWithin(half, 0, half);
  let end = 0;
  const narrowed = lists.map(({ length: size }): ListImage => {
    const own = bids.subarray(end, (end += size * bidBytes));
    return { size, footprint: narrow(own, bidBytes, lanes.length) };
  });
  return { lanes, width, bidBytes, bids, columns, lists: narrowed, sideRows, sideUses, gates };
}

/** Every column must fit on its own. */
export function imageOf(model: PackingModel): Image {
  let image = images.get(model);
  if (!image) images.set(model, (image = layOut(model)));
  return image;
}
