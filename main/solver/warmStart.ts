import type { SearchId } from '../../shared/outcome/effort.ts';
import type { Cut } from './packingModel.ts';

/** What any relaxation of the same model needs to return to a vertex. It can be sent to a worker. */
export interface Basis {
  readonly basicColumns: Int32Array;
  readonly tightRows: Int32Array;
  readonly columnsAtOne: Int32Array;
}

/** Where the packing solver left a relaxation. */
export interface RootStart {
  readonly values: Float64Array;
  readonly basis: Basis;
  readonly cuts: readonly Cut[];
  /** The row that no packing is worth more than the optimum, if the relaxation alone did not show that. */
  readonly ceiling?: Cut;
}

/** Where the searches left one connected part of a model, in that part's own numbering. */
export interface PartStart {
  readonly root?: RootStart;
  /** What the packing solver's branchings have shown, if it had to be careful. */
  readonly pseudoCosts?: Float64Array;
  /** The item prices of the search by bidders, by row. */
  readonly prices?: Float64Array;
  /** The search that ended the solve, and the work that it did. */
  readonly endedBy?: SearchId;
  readonly work?: number;
}

/**
 * What a solve leaves for others of the same model, by each part's first column. A solver keeps nothing
 * else between solves, so a result does not depend on what its worker did before.
 */
export type WarmStart = ReadonlyMap<number, PartStart>;
