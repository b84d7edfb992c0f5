import { InputError } from '../input/errors.ts';
import { checkCountText, writtenNumber } from '../numbers/numberText.ts';
import type { ParameterValues } from '../outcome/outcome.ts';
import { quote } from '../text/wording.ts';

interface Described {
  readonly key: string;
  readonly label: string;
  readonly symbol?: string;
  readonly help: string;
  /** Folded away in forms. */
  readonly rare?: boolean;
  /** It exists only where another parameter has one of these values. */
  readonly onlyWith?: { readonly key: string; readonly values: readonly string[] };
}

export interface ChoiceParameter extends Described {
  readonly kind: 'choice';
  readonly choices: readonly { readonly value: string; readonly label: string }[];
  /** Any number of them, with commas between, or "none". */
  readonly several?: boolean;
  /** Null where another parameter decides. */
  readonly default: string | null;
}

/** The `max` of a number that has no upper limit. Its negative is the `min` of one that has no lower limit. */
export const UNBOUNDED = Number.MAX_VALUE;

export interface NumberParameter extends Described {
  readonly kind: 'integer' | 'number';
  readonly min: number;
  readonly max: number;
  /** Null where the parameter may be left out, as its help then explains. */
  readonly default: number | null;
}

export interface TextParameter extends Described {
  readonly kind: 'text';
  readonly default: string | null;
}

export type Parameter = ChoiceParameter | NumberParameter | TextParameter;

/** What a mechanism or a generator says of itself. Forms, `--set` and validation derive from it. */
export interface Description {
  readonly id: string;
  readonly name: string;
  readonly summary: string;
  readonly parameters: readonly Parameter[];
}

export const FAMILIES = {
  exact: 'Exact',
  truthful: 'Approximate, and truthful for single-minded bidders',
  anytime: 'Anytime searches',
} as const;

export interface MechanismDescription extends Description {
  /** An `anytime` mechanism that is stopped still prices its allocation. */
  readonly family: keyof typeof FAMILIES;
}

export interface Guarantee {
  readonly property: string;
  readonly holds: boolean;
  readonly reason: string;
}

export function labelOf({ label, symbol }: Parameter): string {
  return symbol ? `${label}, ${symbol}` : label;
}

export function headingOf({ property, holds }: Omit<Guarantee, 'reason'>): string {
  return holds ? property : `Not always ${property.toLowerCase()}`;
}

export function describe({ id, name, summary, parameters }: Description): Description {
  return { id, name, summary, parameters };
}

export function describeMechanism(mechanism: MechanismDescription): MechanismDescription {
  return { ...describe(mechanism), family: mechanism.family };
}

export function findById<T extends { readonly id: string }>(list: readonly T[], id: string, what: string): T {
  const found = list.find((entry) => entry.id === id);
  if (found) return found;
  throw new InputError(
    `unknown ${what} ${quote(id)}; choose from ${list.map((entry) => entry.id).join(', ')}`,
  );
}

export function rangeOf(parameter: Parameter): string {
  if (parameter.kind === 'text') return 'text';
  if (parameter.kind === 'choice')
    return `${parameter.several ? 'none, or any' : 'one'} of ${parameter.choices.map((choice) => choice.value).join(', ')}`;
  const { kind, min, max } = parameter;
  const noun = kind === 'integer' ? 'a whole number' : 'a number';
  if (max === UNBOUNDED) return min === -UNBOUNDED ? noun : `${noun} from ${min} up`;
  return min === -UNBOUNDED ? `${noun} up to ${max}` : `${noun} from ${min} to ${max}`;
}

/** A least value such as 1e-50 or 1.000001 only stands for "above" a whole number. */
export function standsForAbove(min: number): boolean {
  return min % 1 > 0 && min % 1 < 0.001;
}

export function membersOf(value: string | number): string[] {
  return String(value)
    .split(/\s*[,+]\s*/)
    .filter((member) => member !== 'none');
}

export function applies({ onlyWith }: Parameter, values: Readonly<Partial<ParameterValues>>): boolean {
  return !onlyWith || onlyWith.values.includes(String(values[onlyWith.key]));
}

/** A point is a decimal mark. A comma is whichever the range allows, and is refused where it allows both. */
function numberIn(text: string, { key, kind, min, max }: NumberParameter): number {
  const [withPoint, withComma] = [writtenNumber(text, '.'), writtenNumber(text, ',')];
  if (kind === 'integer') checkCountText(text, key);
  if (kind === 'integer' || !text.includes(',')) return withPoint ?? withComma ?? NaN;
  const fitting = [withPoint, withComma].filter(
    (value) => value !== undefined && value >= min && value <= max,
  );
  if (fitting.length > 1)
    throw new InputError(`${key} is ambiguous (${quote(text)}); write ${withPoint} or ${withComma}`);
  return fitting[0] ?? NaN;
}

export function parseParameter(parameter: Parameter, given: string | number): string | number {
  if (parameter.kind === 'text') return String(given);
  if (parameter.kind === 'choice') {
    const members = parameter.several ? membersOf(given) : [given];
    const known = parameter.choices.map((choice) => choice.value).filter((value) => members.includes(value));
    if (known.length === new Set(members).size) return known.join() || 'none';
  } else {
    const value = typeof given === 'number' ? given : numberIn(given, parameter);
    const whole = parameter.kind === 'number' || Number.isInteger(value);
    if (whole && value >= parameter.min && value <= parameter.max) return value;
  }
  throw new InputError(`${parameter.key} must be ${rangeOf(parameter)}, not ${quote(String(given))}`);
}

/** Checks the given values and fills in the defaults. */
export function resolveParameters(owner: Description, given: ParameterValues): ParameterValues {
  const keys = owner.parameters.map((parameter) => parameter.key);
  const unknown = Object.keys(given).find((key) => !keys.includes(key));
  if (unknown !== undefined) {
    throw new InputError(
      `${owner.id} has no parameter ${quote(unknown)}; it has ${keys.join(', ') || 'none'}`,
    );
  }
  const values: ParameterValues = {};
  for (const parameter of owner.parameters) {
    const value = Object.hasOwn(given, parameter.key) ? given[parameter.key] : parameter.default;
    if (value === null) continue;
    if (!applies(parameter, values))
      throw new InputError(
        `${parameter.key} needs ${parameter.onlyWith?.key} to be one of ${parameter.onlyWith?.values.join(', ')}`,
      );
    values[parameter.key] = parseParameter(parameter, value);
  }
  return values;
}
