// Code runs only if the user chose it. A chosen rule's code is kept apart from its description, and is found by
// that very object. JSON, a project and a message to another thread all give copies, so none can make code run.
import { InputError } from '../../../shared/input/errors.ts';
import { differenceText, isSameCode, lackText } from '../../../shared/outcome/ruleRecord.ts';
import type { RuleRecord } from '../../../shared/outcome/ruleRecord.ts';
import { isRuleFile } from '../../../shared/parameters/userRule.ts';
import type { RuleDeclaration, UserRule } from '../../../shared/parameters/userRule.ts';
import type { Experiment, MechanismEntry } from '../../../shared/studies/experiment.ts';
import { conjoined, quote } from '../../../shared/text/wording.ts';
import type { CustomRule } from '../../mechanisms/custom/types.ts';
import type { RuleFile } from './ruleFile.ts';

/** The code of a user's rule: a file as it was read, or an object that a script gave. */
export type RuleCode = RuleFile | CustomRule;

const codes = new WeakMap<UserRule, RuleCode>();

export function chosenRule(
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

/** The very rule that was recorded, for work that must continue or repeat what the project has. */
export function asRecorded(recorded: RuleRecord, chosen: readonly UserRule[]): UserRule {
  const rule = chosen.find(({ id }) => id === recorded.id);
  if (!rule) throw new InputError(lackText(recorded));
  if (isSameCode(rule, recorded)) return rule;
  throw new InputError(
    `${differenceText(recorded, rule)} All the cells of an experiment come from one version of a rule, so choose that version, or start a new experiment.`,
  );
}

/** Gives each of a description's entries the chosen rule that it names by id. */
export function withChosenRules(experiment: Experiment, chosen: readonly UserRule[]): Experiment {
  const mechanisms = experiment.mechanisms.map((entry): MechanismEntry => {
    const rule = chosen.find(({ id }) => id === entry.mechanism);
    if (rule) return { ...entry, rule };
    if (entry.rule) throw new InputError(lackText(entry.rule));
    if (!isRuleFile(entry.mechanism)) return entry;
    throw new InputError(
      `a description may come from anyone, so it cannot run the file ${quote(entry.mechanism)}; name the rule by its id, and give its file with -m FILE, or in options.rules`,
    );
  });
  return { ...experiment, mechanisms };
}

/** Results and experiments tell rules apart by their ids, so rules that are used together must not share one. */
export function ensureDistinct(rules: readonly UserRule[]): void {
  for (const [id, alike] of Map.groupBy(rules, (rule) => rule.id)) {
    const codes = alike.map(codeOf);
    const files = codes.flatMap((code) => (code && 'modules' in code ? code : []));
    const identities = new Set(codes.map((code) => (code && 'modules' in code ? code.url : code)));
    if (identities.size === 1) continue;
    const which =
      files.length === codes.length ? conjoined([...new Set(files.map(({ name }) => name))]) : 'two rules';
    throw new InputError(`${which} have the same id, ${quote(id)}; give each an id of its own`);
  }
}
