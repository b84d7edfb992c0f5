import type { Description, NumberParameter } from './parameters.ts';

export interface GeneratorDescription extends Description {
  /** Whether a number of bidders may be asked for. The others draw their own. */
  readonly takesBidders?: boolean;
  /** What a form asks for in place of the usual numbers of goods, bids and bidders. */
  readonly sizeFields?: readonly NumberParameter[];
  /** The size that a new experiment starts from, where the model has one of its own. */
  readonly usualSize?: { readonly goods: number; readonly bids: number };
}

/** Bins of one width, side by side. */
export interface Histogram {
  readonly from: number;
  readonly width: number;
  readonly counts: readonly number[];
  readonly mean: number;
}

/** Of an auction drawn as asked, or of a smaller one where that would be slow. */
export interface GenerationPreview {
  readonly bids: number;
  readonly bidders: number;
  readonly sizes: Histogram;
  readonly prices: Histogram;
}

/** A preview is drawn while the user waits. */
export const PREVIEW_LIMITS = { goods: 1024, bids: 1000 } as const;
