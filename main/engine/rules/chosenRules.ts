// Matches the rules that a project or a description names with those whose files the user has chosen.
import { InputError } from '../../../shared/input/errors.ts';
import { differenceText, isSameCode, ruleLabel } from '../../../shared/outcome/ruleRecord.ts';
import type { RuleRecord } from '../../../shared/outcome/ruleRecord.ts';
import { isRuleFile } from '../../../shared/parameters/userRule.ts';
import type { UserRule } from '../../../shared/parameters/userRule.ts';
import type { Experiment, MechanismEntry } from '../../../shared/studies/experiment.ts';
import { quote } from '../../../shared/text/wording.ts';

/** The rule that the user chose in place of a recorded one. Its file may have been edited since. */
export function chosenFor(recorded: RuleRecord, chosen: readonly UserRule[]): UserRule | undefined {
  return chosen.find(({ id }) => id === recorded.id) ?? chosen.find((rule) => isSameCode(rule, recorded));
}

function lacking(recorded: RuleRecord): InputError {
  return new InputError(
    `This needs ${ruleLabel(recorded)}. Choose its file on the Run tab, or with -m FILE on the command line.`,
  );
}

/** The very rule that was recorded, for work that must continue or repeat what the project has. */
export function asRecorded(recorded: RuleRecord, chosen: readonly UserRule[]): UserRule {
  const rule = chosenFor(recorded, chosen);
  if (!rule) throw lacking(recorded);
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
    if (entry.rule) throw lacking(entry.rule);
    if (!isRuleFile(entry.mechanism)) return entry;
    throw new InputError(
      `a description may come from anyone, so it cannot run the file ${quote(entry.mechanism)}; name the rule by its id, and give its file with -m FILE, or in options.rules`,
    );
  });
  return { ...experiment, mechanisms };
}
