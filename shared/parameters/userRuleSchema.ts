import * as z from 'zod';
import { messageOf } from '../input/errors.ts';
import type { RuleRecord } from '../outcome/ruleRecord.ts';
import { declaredParameters } from './declaredParameters.ts';
import type { UserRule } from './userRule.ts';

const hash = z.string().regex(/^[0-9a-f]{64}$/, 'must be a SHA-256 hash');

const parameters = z.unknown().transform((declared, context) => {
  try {
    return declaredParameters(declared);
  } catch (error) {
    context.addIssue(messageOf(error));
    return z.NEVER;
  }
});

const RECORD = {
  id: z.string(),
  name: z.string(),
  summary: z.string().optional(),
  sha256: hash,
  imports: hash.optional(),
};

export const ruleRecordSchema: z.ZodType<RuleRecord> = z.object(RECORD);

export const userRuleSchema: z.ZodType<UserRule> = z.object({ ...RECORD, parameters: parameters.optional() });
