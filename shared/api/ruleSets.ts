import * as z from 'zod';
import type { RuleSet } from '../auction/ruleSet.ts';
import { parameterValuesSchema } from '../parameters/parameterSchemas.ts';
import { auctionId, takes } from './takes.ts';

const name = z.string();
const replace = z.boolean().optional();

export const RULE_SETS_API = {
  /** `text` is the rule set as a file. */
  'ruleSets.list': takes({}).gives<readonly (RuleSet & { readonly text: string })[]>(),
  'ruleSets.save': takes({
    auctionId,
    name,
    mechanism: z.string(),
    parameters: parameterValuesSchema,
    replace,
  }).gives<null>(),
  /** Saves a rule set from its file. It takes another name if its own is taken by a different one. */
  'ruleSets.import': takes({ fileName: z.string(), text: z.string() }).gives<{ name: string }>(),
  'ruleSets.remove': takes({ name }).gives<null>(),
};
