import { differenceText, isSameCode, ruleLabel } from '../../shared/outcome/ruleRecord.ts';
import type { RuleRecord } from '../../shared/outcome/ruleRecord.ts';
import { call } from '../api/call.ts';
import { confirm, showDialog } from '../app/dialogs.tsx';
import { FileDialog } from '../app/FileDialog.tsx';
import { rereadRuleFiles } from './ruleFiles.ts';

const WARNING =
  "A rule's file is a JavaScript program. It runs with your rights, and can read, change or send any of your files. Choose only a file that you wrote or trust.";

async function askForFile(): Promise<{ id: string } | null | undefined> {
  if ((await call('app.catalogue', {})).nativeDialogs) return call('rules.add', {});
  return showDialog((close) => (
    <FileDialog
      title="Choose a rule's file"
      verb="Add"
      purpose="rule"
      name=""
      onChoose={async (path) => close((await call('rules.add', { path })) ?? undefined)}
      onClose={() => close()}
    />
  ));
}

/** Gives the id of the rule, unless the user cancels. `reason` says why a file is wanted. */
export async function addRule(title: string, reason: string): Promise<string | undefined> {
  if (!(await confirm(title, `${reason} ${WARNING}`, 'Choose the file…', false))) return undefined;
  const added = await askForFile();
  await rereadRuleFiles();
  return added?.id;
}

/** The rule of a recorded one's id, as its file is today. The user is asked for the file if none has that id. */
async function findRule(recorded: RuleRecord): Promise<RuleRecord | undefined> {
  const known = (await rereadRuleFiles()).find(({ id }) => id === recorded.id);
  if (known && 'error' in known) throw new Error(known.error);
  if (known) return known.rule;
  const reason = `This needs ${ruleLabel(recorded)}. A project never holds a rule's code.`;
  const id = await addRule("The rule's file is needed", reason);
  if (id === undefined) return undefined;
  if (id !== recorded.id)
    throw new Error(`That file has the rule ${id}, and this needs ${ruleLabel(recorded)}.`);
  return findRule(recorded);
}

/** Whether the user has the files of all these rules, whatever their versions. */
export async function hasRules(entries: readonly { readonly rule?: RuleRecord }[]): Promise<boolean> {
  for (const { rule } of entries) if (rule && !(await findRule(rule))) return false;
  return true;
}

/** Whether to repeat a run of this rule. The user decides if its file has changed since. */
export async function mayRunAgain(recorded: RuleRecord): Promise<boolean> {
  const chosen = await findRule(recorded);
  if (!chosen) return false;
  if (isSameCode(recorded, chosen)) return true;
  return confirm('Run the changed rule?', differenceText(recorded, chosen), 'Run', false);
}
