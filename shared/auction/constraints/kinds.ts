import { caps } from './caps.ts';
import { limits } from './limits/limits.ts';

/** Every kind of constraint, by the key of its list in an auction's rules. Their rows come in this order. */
export const CONSTRAINT_KINDS = {
  caps,
  limits,
};
