/** Solvers tell apart two packings whose values differ by this share of the total. */
export const RESOLUTION = 1e-14;

/** The packing solver's own, among values that are not whole. Whole ones it tells apart exactly. */
export const PACKING_RESOLUTION = RESOLUTION / 4;

/**
 * HiGHS's tolerances are absolute, so its costs are scaled by a power of two until the optimum is about
 * this large: high enough for `RESOLUTION` to clear them, low enough for rounding to stay below them.
 */
export const HIGHS_OPTIMUM = 2 ** 27;

/** How far HiGHS may leave a column from 0 or 1, and the margin by which it prunes. */
export const HIGHS_FEASIBILITY = 1e-9;

/** A continuous level of HiGHS's that is this near to a whole number is taken to be that number. */
export const HIGHS_NEARLY_WHOLE = 1e-7;

/** A row may be off by this share of each term that is not a whole number. */
export const FRACTIONAL_SLACK = 1e-9;

/** From this many units in one bid, HiGHS now and then cuts off the optimum, so it is asked again. */
export const HIGHS_DOUBTFUL_UNITS = 32;

/** The other settings under which it is asked. Their mistakes fall on different auctions. */
export const HIGHS_SECOND_OPINIONS = [
  { mip_feasibility_tolerance: 1e-6, presolve: 'off' },
  { mip_feasibility_tolerance: 1e-7, presolve: 'on' },
] as const;
