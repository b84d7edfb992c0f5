// Turns what a user chose into the settings of a run, with the defaults filled in and every value checked.
import { InputError } from '../../shared/input/errors.ts';
import type { ParameterValues } from '../../shared/outcome/outcome.ts';
import { DEFAULT_SEED, SEED, TIME_LIMIT } from '../../shared/parameters/commonParameters.ts';
import { parseParameter, resolveParameters } from '../../shared/parameters/parameters.ts';
import { withOwnSettings } from '../../shared/parameters/settingsText.ts';
import type { RunSettings } from '../../shared/project/project.ts';
import { quote } from '../../shared/text/wording.ts';
import { DEFAULT_MECHANISM, mechanismById } from '../mechanisms/mechanisms.ts';

export interface Choice {
  readonly mechanism?: string;
  readonly parameters?: ParameterValues;
  readonly seed?: number;
  /** In seconds. */
  readonly timeLimit?: number;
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

export function settingsOf(choice: Choice): RunSettings {
  const { mechanism = DEFAULT_MECHANISM, parameters = {}, seed = DEFAULT_SEED, timeLimit } = choice;
  parseParameter(SEED, seed);
  if (timeLimit !== undefined) parseParameter({ ...TIME_LIMIT, key: 'timeLimit' }, timeLimit);
  return { mechanism, seed, timeLimit, parameters: resolveParameters(mechanismById(mechanism), parameters) };
}

/** A common parameter goes to every mechanism that has it, and `core:distance=l1` to that one alone. */
export function settingsToCompare(
  names: readonly string[],
  common: Omit<Choice, 'mechanism'>,
): NamedSettings[] {
  const chosen = names.map((name) => {
    const [id, own] = withOwnSettings(name);
    return { name, id, own, keys: mechanismById(id).parameters.map(({ key }) => key) };
  });
  const given = Object.entries(common.parameters ?? {});
  const unknown = given.find(([key]) => !chosen.some(({ keys }) => keys.includes(key)));
  if (unknown) throw new InputError(`none of these mechanisms has a parameter ${quote(unknown[0])}`);
  return chosen.map(({ name, id, own, keys }) => {
    const parameters = { ...Object.fromEntries(given.filter(([key]) => keys.includes(key))), ...own };
    return { name, settings: settingsOf({ ...common, mechanism: id, parameters }) };
  });
}
