import type { Bid } from '../../../shared/auction/auction.ts';
import { orderedGoods } from '../../../shared/auction/canonicalOrder.ts';
import { compareText } from '../../../shared/text/wording.ts';
import type { Market } from '../../market/market.ts';
import { packingRowsOf } from '../../market/packingRows.ts';
import { buildModel } from '../../solver/packingModel.ts';
import type { Entry, PackingModel } from '../../solver/packingModel.ts';

export interface Bundle {
  /** Names the package, whoever bid on it and in whatever row. */
  readonly key: string;
  /** On the market's rows for goods. */
  readonly entries: readonly Entry[];
  /** How many bids on it could win together. */
  readonly copies: number;
}

/** The packages that were bid on. Bids below their reserves count too, so that no price changes the list. */
export class Bundles {
  readonly list: readonly Bundle[];
  readonly supplies: readonly number[];
  /** By column: the bundle of that very package. */
  readonly ownOf: Int32Array;
  private readonly model: PackingModel;
  private readonly byFirstGood: ReadonlyMap<number, readonly number[]>;
  private readonly held: Float64Array;

  constructor({ auction, bids, model }: Market) {
    const goods = orderedGoods(auction);
    const rowOf = new Map(goods.map(({ name }, row) => [name, row]));
    const entriesOf = ({ items }: Bid): Entry[] =>
      items.map(([good, units]): Entry => [rowOf.get(good) ?? 0, units]).sort((a, b) => a[0] - b[0]);
    const rows = packingRowsOf(auction);
    const offered = auction.bids.filter((bid) => bid.items.length > 0 && rows.admits(bid));
    const groups = [...Map.groupBy(offered, (bid) => entriesOf(bid).join(' '))].sort((a, b) =>
      compareText(a[0], b[0]),
    );
    this.supplies = goods.map((good) => good.supply);
    this.list = groups.map(([key, own]) => {
      const entries = entriesOf(own[0]);
      const copies = entries.reduce(
        (most, [row, units]) => Math.min(most, Math.floor(goods[row].supply / units)),
        own.length,
      );
      return { key, entries, copies };
    });
    const bundleOf = new Map(groups.flatMap(([, own], bundle) => own.map((bid) => [bid, bundle] as const)));
    this.ownOf = Int32Array.from(bids, (bid) => bundleOf.get(bid) ?? 0);
    this.model = model;
    this.byFirstGood = Map.groupBy(bids.keys(), (column) => model.rows[model.starts[column]]);
    this.held = new Float64Array(goods.length);
  }

  /** Free disposal: the bids that a bundle can satisfy. */
  columnsInside(bundle: number): number[] {
    const { held, model } = this;
    const { entries } = this.list[bundle];
    for (const [row, units] of entries) held[row] = units;
    const isInside = (column: number): boolean => {
      for (let k = model.starts[column]; k < model.starts[column + 1] && model.rows[k] < held.length; k++) {
        if (model.units[k] > held[model.rows[k]]) return false;
      }
      return true;
    };
    const inside = entries.flatMap(([row]) => this.byFirstGood.get(row)?.filter(isInside) ?? []);
    for (const [row] of entries) held[row] = 0;
    return inside;
  }

  /** Its packings are the partitions into these bundles. */
  modelOf(bundles: readonly number[]): PackingModel {
    return buildModel(
      this.supplies,
      bundles.map((bundle) => this.list[bundle].entries),
    );
  }
}
