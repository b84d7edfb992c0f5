// A rule set's file. Its goods and rules are written as in an auction's.
import * as z from 'zod';
import { AUCTION_FIELDS, emptyAuction } from '../../shared/auction/auction.ts';
import { RULE_SET, withRuleSet } from '../../shared/auction/ruleSet.ts';
import type { RuleSet } from '../../shared/auction/ruleSet.ts';
import { zodType } from '../../shared/auction/schema/zodShape.ts';
import { checkName } from '../../shared/auction/validateAuction.ts';
import { at, InputError } from '../../shared/input/errors.ts';
import { parseWith } from '../../shared/input/parseWith.ts';
import { parameterValuesSchema } from '../../shared/parameters/parameterSchemas.ts';
import { decode } from './decode.ts';
import { goodSchema, READING } from './jsonFields.ts';
import { PAIRS_KEYS } from './jsonReader.ts';
import { parseJsonTree } from './jsonTree.ts';
import { goodsAndRulesJson } from './write/jsonWriter.ts';

const fileSchema = z.strictObject({
  kind: z.literal(RULE_SET),
  name: zodType(AUCTION_FIELDS.name, READING),
  mechanism: z.string(),
  // The tree marks each object with its line, and a record would take the mark for a key.
  parameters: z.preprocess((value) => structuredClone(value), parameterValuesSchema.default({})),
  goods: z.array(goodSchema),
  rules: zodType(AUCTION_FIELDS.rules, READING).prefault({}),
});

export function readRuleSet(bytes: Buffer, fileName: string): RuleSet {
  return at(fileName, () => {
    const tree = parseJsonTree(decode(bytes).text, PAIRS_KEYS);
    if ((tree as { kind?: unknown } | null)?.kind !== RULE_SET)
      throw new InputError(`this is no rule set, whose "kind" would be "${RULE_SET}"`);
    const { kind, ...ruleSet } = parseWith(fileSchema, tree, 'the rule set') as RuleSet & { kind: string };
    withRuleSet(emptyAuction(checkName(ruleSet.name, "rule set's name")), ruleSet);
    return ruleSet;
  });
}

export function ruleSetText(ruleSet: RuleSet): string {
  const { name, mechanism, parameters } = ruleSet;
  const head = Object.entries({ kind: RULE_SET, name, mechanism, parameters }).map(
    ([key, value]) => `"${key}": ${JSON.stringify(value)}`,
  );
  return `{\n  ${[...head, ...goodsAndRulesJson(ruleSet)].join(',\n  ')}\n}\n`;
}
