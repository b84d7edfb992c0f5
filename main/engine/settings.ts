// Turns what a user chose into the settings of a run, with the defaults filled in and every value checked.
import type { Auction } from '../../shared/auction/auction.ts';
import { InputError } from '../../shared/input/errors.ts';
import type { ParameterValues } from '../../shared/outcome/outcome.ts';
import { DEFAULT_SEED, SEED, TIME_LIMIT } from '../../shared/parameters/commonParameters.ts';
import { parseParameter, resolveParameters } from '../../shared/parameters/parameters.ts';
import { withOwnSettings } from '../../shared/parameters/settingsText.ts';
import { isRuleFile } from '../../shared/parameters/userRule.ts';
import type { RunSettings } from '../../shared/project/project.ts';
import { quote } from '../../shared/text/wording.ts';
import { defaultMechanismOf, mechanismFor } from '../mechanisms/mechanisms.ts';
import type { NamedMechanism } from '../mechanisms/mechanisms.ts';
import type { Engine } from './engine.ts';
import { ensureDistinct } from './rules/chosenRules.ts';
import type { GivenRule, Loading } from './rules/loadRule.ts';

export interface Choice {
  /** The id of a built-in mechanism, or a user's rule. */
  readonly mechanism?: GivenRule;
  readonly parameters?: ParameterValues;
  readonly seed?: number;
  /** In seconds. */
  readonly timeLimit?: number;
  /** It stops the loading of a user's rule. */
  readonly signal?: AbortSignal;
}

export interface NamedSettings {
  /** The mechanism as the user wrote it, such as `core:distance=l1`. */
  readonly name: string;
  readonly settings: RunSettings;
}

/** Reads `KEY=VALUE`. */
export function parseAssignment(text: string): [key: string, value: string] {
  const equals = text.indexOf('=');
  if (equals < 1) throw new InputError(`--set takes KEY=VALUE, not ${quote(text)}`);
  return [text.slice(0, equals).trim(), text.slice(equals + 1).trim()];
}

/** A user's rule is loaded, so that its id and its parameters are known. */
async function named(engine: Engine, mechanism: GivenRule, loading: Loading): Promise<NamedMechanism> {
  if (typeof mechanism === 'string' && !isRuleFile(mechanism)) return { mechanism };
  // Hashing a rule's file needs node:crypto, which other runs start sooner without.
  const { loadRule } = await import('./rules/loadRule.ts');
  const rule = await loadRule(engine, mechanism, loading);
  return { mechanism: rule.id, rule };
}

function checked(
  which: NamedMechanism,
  { parameters = {}, seed = DEFAULT_SEED, timeLimit }: Choice,
): RunSettings {
  parseParameter(SEED, seed);
  if (timeLimit !== undefined) parseParameter({ ...TIME_LIMIT, key: 'timeLimit' }, timeLimit);
  return { ...which, seed, timeLimit, parameters: resolveParameters(mechanismFor(which), parameters) };
}

/** Where no mechanism was chosen, it depends on the kind of auction. */
export async function settingsOf(
  engine: Engine,
  choice: Choice,
  auction: Pick<Auction, 'kind'> = {},
): Promise<RunSettings> {
  return checked(await named(engine, choice.mechanism ?? defaultMechanismOf(auction), choice), choice);
}

/** A common parameter goes to every mechanism that has it, and `core:distance=l1` to that one alone. */
export async function settingsToCompare(
  engine: Engine,
  mechanisms: readonly GivenRule[],
  common: Omit<Choice, 'mechanism'>,
): Promise<NamedSettings[]> {
  const chosen = await Promise.all(
    mechanisms.map(async (given) => {
      const [mechanism, own] = typeof given === 'string' ? withOwnSettings(given) : [given, {}];
      const which = await named(engine, mechanism, common);
      const keys = mechanismFor(which).parameters.map(({ key }) => key);
      return { name: typeof given === 'string' ? given : which.mechanism, which, own, keys };
    }),
  );
  ensureDistinct(chosen.flatMap(({ which }) => which.rule ?? []));
  const given = Object.entries(common.parameters ?? {});
  const unknown = given.find(([key]) => !chosen.some(({ keys }) => keys.includes(key)));
  if (unknown) throw new InputError(`none of these mechanisms has a parameter ${quote(unknown[0])}`);
  return chosen.map(({ name, which, own, keys }) => {
    const parameters = { ...Object.fromEntries(given.filter(([key]) => keys.includes(key))), ...own };
    return { name, settings: checked(which, { ...common, parameters }) };
  });
}
