import type { PackingModel } from './packingModel.ts';

export type Term = readonly [column: number, coefficient: number];

/** The sum of the terms lies between `min` and `max`. A side that is left out is open. */
export interface Row {
  /** No column has more than one term. */
  readonly terms: readonly Term[];
  readonly min?: number;
  readonly max?: number;
}

/** A column that stands for no bid, such as whether a bidder wins (whole, from 0 to 1) or a shortfall. */
export interface HelperColumn {
  readonly kind: 'whole' | 'continuous';
  readonly min: number;
  readonly max: number;
}

/** A packing model with further rows of any kind, which may leave no way to choose the columns. */
export interface LinearModel {
  readonly packingRows: PackingModel;
  readonly rows: readonly Row[];
  /** They are numbered after the columns of `packingRows`, and have values as those do. */
  readonly helpers: readonly HelperColumn[];
}
