// The code of a rule is kept apart from the rule's description, and is found by that very object. JSON, a project
// and a message to another thread all give copies. So none of them can carry code, or make any code run.
import type { RuleRecord } from '../../../shared/outcome/ruleRecord.ts';
import type { RuleDeclaration, UserRule } from '../../../shared/parameters/userRule.ts';
import type { CustomRule } from '../../mechanisms/custom/types.ts';
import type { RuleFile } from './ruleFile.ts';

/** The code of a user's rule: a file as it was read, or an object that a script gave. */
export type RuleCode = RuleFile | CustomRule;

const codes = new WeakMap<UserRule, RuleCode>();

export function loadedRule(
  declared: RuleDeclaration,
  { sha256, imports }: Pick<RuleRecord, 'sha256' | 'imports'>,
  code: RuleCode,
): UserRule {
  const rule = { ...declared, sha256, imports };
  codes.set(rule, code);
  return rule;
}

export function codeOf(rule: UserRule | undefined): RuleCode | undefined {
  return rule && codes.get(rule);
}
