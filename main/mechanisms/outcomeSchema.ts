import * as z from 'zod';
import { zodShape } from '../../shared/auction/schema/zodShape.ts';
import { STATUSES } from '../../shared/outcome/outcome.ts';
import type { RunResult } from '../../shared/outcome/outcome.ts';
import { parameterValuesSchema } from '../../shared/parameters/parameterSchemas.ts';
import { ruleRecordSchema } from '../../shared/parameters/userRuleSchema.ts';
import { EXTRA_RESULTS } from './mechanisms.ts';

const amount = z.number().nullable();
const counts = z.record(z.string(), z.int());

/** Not `z.record`, which drops a good called `__proto__`. */
const unitsByGoodSchema = z.custom<Record<string, number>>(
  (value) =>
    typeof value === 'object' &&
    value !== null &&
    Object.values(value).every((units) => typeof units === 'number'),
);

const prices = {
  value: z.number(),
  payment: amount,
  vcg: amount.optional(),
  unrounded: z.number().optional(),
};

export const outcomeSchema: z.ZodType<RunResult> = z.looseObject({
  mechanism: z.string(),
  rule: ruleRecordSchema.optional(),
  parameters: parameterValuesSchema,
  seed: z.number(),
  status: z.enum(STATUSES),
  welfare: z.number(),
  objective: z.number(),
  bound: amount,
  revenue: amount,
  seconds: z.number(),
  effort: z
    .looseObject({
      searches: z.array(z.string()).optional(),
      iterations: z.int().optional(),
      constraints: z.int().optional(),
      search: z
        .object({
          nodes: z.int(),
          lpSolves: z.int(),
          prunings: counts,
          fired: counts,
          foundAfter: z.number(),
          provedAfter: z.number().optional(),
        })
        .optional(),
      lpSolves: z.int().optional(),
      parallelSeconds: z.number().optional(),
      decisionChanges: z
        .object({ branchVariable: z.int(), selectNode: z.int(), termination: z.int(), finalNode: z.int() })
        .optional(),
      trace: z.array(z.object({ seconds: z.number(), step: z.int(), value: z.number() })).optional(),
      seconds: z.record(z.string(), z.number()),
    })
    .optional(),
  ...zodShape(EXTRA_RESULTS),
  unmet: unitsByGoodSchema.optional(),
  adjustments: z.number().optional(),
  savings: z.number().optional(),
  tied: z.boolean().optional(),
  decidedBy: z.string().optional(),
  limits: z.array(z.object({ name: z.string(), binds: z.boolean(), cost: z.number() })).optional(),
  costOfLimits: z.number().optional(),
  conflict: z.array(z.string()).optional(),
  warnings: z.array(z.string()),
  winners: z.array(
    z.looseObject({
      bidder: z.string(),
      bids: z.array(z.string()),
      goods: unitsByGoodSchema,
      ...prices,
      reserve: z.number(),
      discount: z.number().optional(),
      start: z.int().optional(),
      placements: z
        .array(z.object({ band: z.string(), start: z.int(), lots: z.int(), ...prices }))
        .optional(),
      basePrice: z.number().optional(),
      total: z.number().optional(),
    }),
  ),
});
