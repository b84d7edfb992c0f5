// The one door through which a user's code gets into the engine.
import { messageOf, RuleError } from '../../../shared/input/errors.ts';
import { isSameCode } from '../../../shared/outcome/ruleRecord.ts';
import type { RuleDeclaration, UserRule } from '../../../shared/parameters/userRule.ts';
import type { CustomRule } from '../../mechanisms/custom/types.ts';
import type { Engine, TaskName, TaskOptions } from '../engine.ts';
import { chosenRule, ensureDistinct } from './chosenRules.ts';
import { declarationOf } from './declaration.ts';
import { PATIENCE_SECONDS } from './ruleClock.ts';
import { readRuleFile, sha256Of } from './ruleFile.ts';
import type { RuleFile } from './ruleFile.ts';

/** How a user names a rule of their own: by its file's path or URL, or as an object. */
export type GivenRule = string | URL | CustomRule;

export type Loading = Pick<TaskOptions, 'signal' | 'timeLimit'>;

const DESCRIBE: TaskName<null, null, RuleDeclaration> = { id: 'describe-rule' };

/** A file has this long to load even under a shorter time limit, since a worker must start first. */
const LEAST_LOADING_SECONDS = 2;

/** The latest reading of each file, by its name, and what it declares once that is known. */
const lastRead = new Map<string, { file: RuleFile; rule?: UserRule }>();

function loadObject(rule: CustomRule): UserRule {
  try {
    return chosenRule(declarationOf(rule), { sha256: sha256Of(rule.pay.toString()) }, rule);
  } catch (error) {
    throw new RuleError(messageOf(error));
  }
}

/** The file is read at every call. While it is unchanged, the workers that have imported it are used again. */
export async function loadRule(
  engine: Engine,
  given: GivenRule,
  { signal, timeLimit = Infinity }: Loading = {},
): Promise<UserRule> {
  if (typeof given !== 'string' && !(given instanceof URL)) return loadObject(given);
  const file = readRuleFile(given);
  const last = lastRead.get(file.name);
  const reading = last?.file.url === file.url && isSameCode(last.file, file) ? last : { file };
  lastRead.set(file.name, reading);
  if (reading.rule) return reading.rule;
  const seconds = Math.min(Math.max(timeLimit, LEAST_LOADING_SECONDS), PATIENCE_SECONDS);
  const declared = await engine.perform(DESCRIBE, null, null, {
    signal,
    timeLimit: seconds,
    code: reading.file,
  });
  reading.rule ??= chosenRule(declared, file, reading.file);
  return reading.rule;
}

export async function loadRules(
  engine: Engine,
  given: readonly GivenRule[],
  loading?: Loading,
): Promise<UserRule[]> {
  const rules = await Promise.all(given.map((each) => loadRule(engine, each, loading)));
  ensureDistinct(rules);
  return rules;
}
