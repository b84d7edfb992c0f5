// What a search for an equilibrium finds.
import * as z from 'zod';

/** Means over the bidders' values. */
const figuresSchema = z.object({
  revenue: z.number(),
  /** The winners' values. */
  welfare: z.number(),
  /** Mean welfare over mean optimal welfare. Under seller-bid both are net of reserves. */
  efficiency: z.number(),
  /** The chance that the allocation is optimal. */
  efficientShare: z.number(),
  /** One less the mean bid over the mean value, for all packages together. */
  shading: z.number(),
});

export type ExpectedFigures = z.output<typeof figuresSchema>;

const strategySchema = z
  .object({
    axes: z.array(z.array(z.number()).min(2).readonly()).min(1).readonly(),
    bids: z.array(z.number()).readonly(),
  })
  .refine(({ axes, bids }) => bids.length === axes.reduce((count, axis) => count * axis.length, axes.length));

export const equilibriumSchema = z.object({
  /** `unsettled` is a search that came to its end above the target. */
  status: z.enum(['searching', 'converged', 'unsettled', 'time-limit', 'cancelled']),
  target: z.number(),
  /** The most that any bidder gains by another bid, at any value. */
  epsilon: z.number(),
  /** `epsilon` is the vertex bound of the step functions. Otherwise it is the estimate. */
  verified: z.boolean(),
  /** The greatest gain that was found against the strategies as they are, linear between their points. */
  estimate: z.number(),
  iterations: z.int(),
  figures: figuresSchema,
  /** The same figures if all bid their values. */
  truthful: figuresSchema,
  /** In the order of the game's bidders. */
  bidders: z
    .array(
      z.object({
        strategy: strategySchema,
        /** The place of the first bidder that is like it, which may be its own. */
        like: z.int().min(0),
        /** Bidding its values is best for it, whatever the others do. */
        dominant: z.boolean(),
      }),
    )
    .readonly(),
});

export type Equilibrium = Readonly<z.output<typeof equilibriumSchema>>;
