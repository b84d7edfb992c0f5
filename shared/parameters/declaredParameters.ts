// Reads the parameters that a user's rule declares, and fills in what their author left out.
import { at, InputError } from '../input/errors.ts';
import { quote } from '../text/wording.ts';
import { parseParameter, UNBOUNDED } from './parameters.ts';
import type { ChoiceParameter, NumberParameter, Parameter } from './parameters.ts';

type Fields = Readonly<Record<string, unknown>>;
type Wording = Pick<Parameter, 'key' | 'label' | 'help' | 'symbol' | 'rare'>;

const FIELDS = [
  'key',
  'kind',
  'label',
  'help',
  'symbol',
  'rare',
  'default',
  'min',
  'max',
  'choices',
  'several',
];

export function isFields(value: unknown): value is Fields {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export function optionalText(fields: Fields, field: string): string | undefined {
  const value = fields[field];
  if (value === undefined || typeof value === 'string') return value;
  throw new InputError(`${field} must be text`);
}

function optionalNumber(fields: Fields, field: string): number | undefined {
  const value = fields[field] ?? undefined;
  if (value === undefined || (typeof value === 'number' && !Number.isNaN(value))) return value;
  throw new InputError(`${field} must be a number`);
}

function numberParameter(wording: Wording, kind: NumberParameter['kind'], fields: Fields): NumberParameter {
  // JSON has no infinity, and an experiment keeps its rule's parameters as JSON.
  const min = Math.max(optionalNumber(fields, 'min') ?? -UNBOUNDED, -UNBOUNDED);
  const max = Math.min(optionalNumber(fields, 'max') ?? UNBOUNDED, UNBOUNDED);
  if (min > max) throw new InputError(`min, ${min}, is above max, ${max}`);
  return { ...wording, kind, min, max, default: optionalNumber(fields, 'default') ?? null };
}

function choiceOf(given: unknown): ChoiceParameter['choices'][number] {
  const fields = isFields(given) ? given : { value: given };
  const { value } = fields;
  if (typeof value !== 'string' || value === '')
    throw new InputError('each of the choices must be text, or { value, label }');
  return { value, label: optionalText(fields, 'label') ?? value };
}

function choiceParameter(wording: Wording, fields: Fields): ChoiceParameter {
  if (!Array.isArray(fields.choices) || fields.choices.length === 0)
    throw new InputError("choices must be a list, such as ['yes', 'no']");
  const choices = Array.from(fields.choices, choiceOf);
  return {
    ...wording,
    kind: 'choice',
    choices,
    ...(fields.several === true && { several: true }),
    default: optionalText(fields, 'default') ?? choices[0].value,
  };
}

function impliedKind(fields: Fields): Parameter['kind'] {
  if (fields.choices !== undefined) return 'choice';
  if (typeof fields.default === 'boolean')
    throw new InputError("for a yes or a no, give it choices: ['yes', 'no']");
  return typeof fields.default === 'string' ? 'text' : 'number';
}

function parameterOf(key: string, fields: Fields): Parameter {
  const unknown = Object.keys(fields).find((field) => !FIELDS.includes(field));
  if (unknown !== undefined)
    throw new InputError(`it has the unknown field ${quote(unknown)}; the fields are ${FIELDS.join(', ')}`);
  const symbol = optionalText(fields, 'symbol');
  const wording: Wording = {
    key,
    label: optionalText(fields, 'label') ?? key,
    help: optionalText(fields, 'help') ?? '',
    ...(symbol !== undefined && { symbol }),
    ...(fields.rare === true && { rare: true }),
  };
  const kind = fields.kind ?? impliedKind(fields);
  if (kind === 'number' || kind === 'integer') return numberParameter(wording, kind, fields);
  if (kind === 'choice') return choiceParameter(wording, fields);
  if (kind !== 'text') throw new InputError('kind must be number, integer, choice or text');
  return {
    ...wording,
    kind,
    default: optionalText({ default: fields.default ?? undefined }, 'default') ?? null,
  };
}

export function declaredParameters(declared: unknown): Parameter[] {
  if (!Array.isArray(declared) || !Array.from(declared).every(isFields))
    throw new InputError(
      "parameters must be a list, such as [{ key: 'share', default: 0.5, min: 0, max: 1 }]",
    );
  const keys = new Set<string>();
  return (declared as Fields[]).map((fields, index) => {
    const { key } = fields;
    if (typeof key !== 'string' || !/^[a-z]\w*$/i.test(key) || key in Object.prototype)
      throw new InputError(`parameter ${index + 1} needs a key of letters and digits, such as "share"`);
    if (keys.has(key)) throw new InputError(`two parameters have the key ${quote(key)}`);
    keys.add(key);
    return at(`parameter ${quote(key)}`, () => {
      const parameter = parameterOf(key, fields);
      if (parameter.default !== null) parseParameter({ ...parameter, key: 'its default' }, parameter.default);
      return parameter;
    });
  });
}
