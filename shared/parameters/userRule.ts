// A payment rule of the user's own, as data. Nothing here holds its code or says where its file is.
import type { RuleRecord } from '../outcome/ruleRecord.ts';
import type { Parameter } from './parameters.ts';

export interface UserRule extends RuleRecord {
  /** The parameters that the rule declares. A stored run lacks them, since it has their values. */
  readonly parameters?: readonly Parameter[];
}

/** A rule without its hashes: what its author wrote beside `pay`. */
export type RuleDeclaration = Required<Pick<UserRule, 'id' | 'name' | 'parameters'>> &
  Pick<UserRule, 'summary'>;

export const RULE_EXTENSIONS = ['js', 'mjs', 'cjs'];

export function hasRuleExtension(name: string): boolean {
  return RULE_EXTENSIONS.some((extension) => name.toLowerCase().endsWith(`.${extension}`));
}

/** Tells a rule's file from a mechanism's id, which has neither a slash nor an extension. */
export function isRuleFile(mechanism: string): boolean {
  return hasRuleExtension(mechanism) || /[/\\]/.test(mechanism);
}
