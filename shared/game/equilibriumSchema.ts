import * as z from 'zod';
import type { Equilibrium } from './equilibrium.ts';

const figuresSchema = z.object({
  revenue: z.number(),
  welfare: z.number(),
  efficiency: z.number(),
  efficientShare: z.number(),
  shading: z.number(),
});

const strategySchema = z
  .object({
    axes: z.array(z.array(z.number()).min(2).readonly()).min(1).readonly(),
    bids: z.array(z.number()).readonly(),
  })
  .refine(({ axes, bids }) => bids.length === axes.reduce((count, axis) => count * axis.length, axes.length));

export const equilibriumSchema: z.ZodType<Equilibrium> = z.object({
  status: z.enum(['searching', 'converged', 'unsettled', 'time-limit', 'cancelled']),
  target: z.number(),
  epsilon: z.number(),
  verified: z.boolean(),
  estimate: z.number(),
  iterations: z.int(),
  figures: figuresSchema,
  truthful: figuresSchema,
  bidders: z
    .array(
      z.object({
        strategy: strategySchema,
        like: z.int().min(0),
        dominant: z.boolean(),
      }),
    )
    .readonly(),
});
