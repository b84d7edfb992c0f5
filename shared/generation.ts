import type { Description } from './parameters.ts';

export interface GeneratorDescription extends Description {
  /** Whether a number of bidders may be asked for. The others draw their own. */
  readonly takesBidders?: boolean;
}
