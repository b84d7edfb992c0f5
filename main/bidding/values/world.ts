// Bidders with true values. A bidder's values are listed in menus, so that one search answers every demand query.
import type { Good, Package } from '../../../shared/auction/auction.ts';
import type { WorldDescription } from '../../../shared/clock/worlds.ts';
import { InputError } from '../../../shared/input/errors.ts';
import { listed, quote } from '../../../shared/text/wording.ts';

/** The units of each good, in the world's order. */
export type Bundle = readonly number[];

/** What some units of one good cost or count for. It is zero for no units. */
export type Tariff = (good: number, units: number) => number;

export const linear =
  (weights: readonly number[]): Tariff =>
  (good, units) =>
    weights[good] * units;

export function totalAt(tariff: Tariff, bundle: Bundle): number {
  let total = 0;
  for (let good = 0; good < bundle.length; good++) if (bundle[good] > 0) total += tariff(good, bundle[good]);
  return total;
}

/** Numbered bundles of some of the goods. The first is empty. */
export interface Shelf {
  totals(tariff: Tariff): Float64Array;
  addTo(bundle: number[], index: number): void;
}

/** A value for each bundle of a shelf. It is −∞ for one that the bidder does not take. */
export interface Menu {
  readonly shelf: Shelf;
  readonly values: Float64Array;
}

export interface Valuation {
  readonly name: string;
  value(bundle: Bundle): number;
  /**
   * A bidder takes one bundle from each menu of one of these lists, and the values add up. The menus of a list share
   * no good. A bundle that several lists offer is worth the most that any gives it.
   */
  menus(): readonly (readonly Menu[])[];
  /** The most lots that it may hold, where its model has such a limit. */
  readonly mostLots?: number;
}

export interface Efficient {
  readonly welfare: number;
  /** By bidder. */
  readonly bundles: readonly Bundle[];
}

export interface World {
  readonly goods: readonly Good[];
  readonly bidders: readonly Valuation[];
}

export interface ValueModel extends WorldDescription {
  readonly goodCount: number;
  /** How many a generated bid has. */
  readonly decimals: number;
  /** As pysats draws the instance of this seed. */
  draw(seed: number): World;
  efficient(world: World): Efficient;
}

/** Every bundle of some goods. The first good's units count fastest in a bundle's number. */
export class Grid implements Shelf {
  readonly goods: readonly number[];
  readonly supplies: readonly number[];
  readonly size: number;

  constructor(goods: readonly number[], supplies: readonly number[] = goods.map(() => 1)) {
    this.goods = goods;
    this.supplies = supplies;
    this.size = supplies.reduce((size, supply) => size * (supply + 1), 1);
  }

  totals(tariff: Tariff): Float64Array {
    const totals = new Float64Array(this.size);
    let filled = 1;
    this.goods.forEach((good, place) => {
      for (let units = 1; units <= this.supplies[place]; units++) {
        const amount = tariff(good, units);
        for (let index = 0; index < filled; index++) totals[units * filled + index] = totals[index] + amount;
      }
      filled *= this.supplies[place] + 1;
    });
    return totals;
  }

  /** By the grid's own goods. */
  unitsAt(index: number): number[] {
    let rest = index;
    return this.supplies.map((supply) => {
      const units = rest % (supply + 1);
      rest = (rest - units) / (supply + 1);
      return units;
    });
  }

  addTo(bundle: number[], index: number): void {
    this.unitsAt(index).forEach((units, place) => (bundle[this.goods[place]] += units));
  }

  menu(valueAt: (index: number) => number): Menu {
    return { shelf: this, values: new Float64Array(this.size).map((_, index) => valueAt(index)) };
  }
}

/** Menus are listed only when they are first needed, since many worlds are drawn for their single lots alone. */
export function once<Value>(make: () => Value): () => Value {
  let made: Value | undefined;
  return () => (made ??= make());
}

/** The licences of GSVM and LSVM. A is SATS's licence 0. */
export const LICENCES: readonly Good[] = Array.from('ABCDEFGHIJKLMNOPQR', (name) => ({
  name,
  supply: 1,
  reserve: 0,
}));

export function packageOfBundle({ goods }: Pick<World, 'goods'>, bundle: Bundle): Package {
  return bundle.flatMap((units, good) => (units > 0 ? [[goods[good].name, units] as const] : []));
}

/** Throws an `InputError` for an unknown good, or for more units than there are. */
export function bundleOfPackage({ goods }: Pick<World, 'goods'>, items: Package): Bundle {
  const bundle = goods.map(() => 0);
  for (const [name, units] of items) {
    const good = goods.findIndex((each) => each.name === name);
    if (good < 0)
      throw new InputError(
        `unknown good ${quote(name)}; there are ${listed(goods.map((each) => each.name))}`,
      );
    if ((bundle[good] += units) > goods[good].supply)
      throw new InputError(`the supply of ${quote(name)} is only ${goods[good].supply}`);
  }
  return bundle;
}
