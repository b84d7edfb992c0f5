import { quote } from '../text/wording.ts';

/** What a result keeps of the user's rule that priced it. It holds neither code nor a path. */
export interface RuleRecord {
  readonly id: string;
  readonly name: string;
  readonly summary?: string;
  /** The SHA-256 of the rule's file, or of the text of `pay` for a rule that a script gave as an object. */
  readonly sha256: string;
  /** One SHA-256 over the files that the rule imports by relative paths, if there are any. */
  readonly imports?: string;
}

const SHOWN_HASH_DIGITS = 12;

export function recordOf({ id, name, summary, sha256, imports }: RuleRecord): RuleRecord {
  return {
    id,
    name,
    ...(summary !== undefined && { summary }),
    sha256,
    ...(imports !== undefined && { imports }),
  };
}

export function isSameCode(a: Pick<RuleRecord, 'sha256' | 'imports'>, b: typeof a): boolean {
  return a.sha256 === b.sha256 && a.imports === b.imports;
}

export function shortHash({ sha256 }: RuleRecord): string {
  return sha256.slice(0, SHOWN_HASH_DIGITS);
}

/** Names a rule exactly enough for the user to find its file. */
export function ruleLabel(rule: RuleRecord): string {
  return `the payment rule ${quote(rule.name)} (id ${rule.id}, SHA-256 ${shortHash(rule)})`;
}

/** Says how the file that the user chose differs from the one that a project records. */
export function differenceText(recorded: RuleRecord, chosen: RuleRecord): string {
  return recorded.sha256 === chosen.sha256
    ? `The file of the rule ${quote(chosen.id)} is the recorded one, but a file that it imports differs.`
    : `The file of the rule ${quote(chosen.id)} differs from the recorded one: its SHA-256 hash begins ${shortHash(chosen)}, not ${shortHash(recorded)}.`;
}

export function lackText(recorded: RuleRecord): string {
  return `This needs ${ruleLabel(recorded)}. Choose its file on the Run tab, or with -m FILE on the command line.`;
}

/** Says why the rule that the user chose, if any, cannot repeat the work of a recorded one. Undefined if it can. */
export function whyNotRecorded(recorded: RuleRecord, chosen?: RuleRecord): string | undefined {
  if (!chosen) return lackText(recorded);
  return isSameCode(recorded, chosen) ? undefined : differenceText(recorded, chosen);
}
