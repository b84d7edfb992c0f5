import type * as z from 'zod';
import { quote } from '../text/wording.ts';
import { InputError } from './errors.ts';

const KINDS: Partial<Record<string, string>> = {
  string: 'text',
  array: 'a list',
  object: 'an object',
  int: 'a whole number',
};

function shown(value: unknown): string {
  if (typeof value === 'string') return quote(value);
  return typeof value === 'object' && value !== null
    ? Array.isArray(value)
      ? 'a list'
      : 'an object'
    : String(value);
}

function causeOf(issue: z.core.$ZodRawIssue): string | undefined {
  if (issue.code === 'unrecognized_keys') return `has an unknown field, ${quote(issue.keys[0])}`;
  if (issue.input === undefined) return 'is missing';
  if (issue.code === 'invalid_value')
    return `must be ${issue.values.map(shown).join(' or ')}, not ${shown(issue.input)}`;
  if (issue.code === 'too_small' && issue.inclusive && typeof issue.input === 'number')
    return `must be at least ${issue.minimum}, not ${issue.input}`;
  if (issue.code === 'too_big' && issue.inclusive && typeof issue.input === 'number')
    return `must be at most ${issue.maximum}, not ${issue.input}`;
  if (issue.code !== 'invalid_type') return undefined;
  return `must be ${KINDS[issue.expected] ?? `a ${issue.expected === 'number' ? 'finite ' : ''}${issue.expected}`}, not ${shown(issue.input)}`;
}

/** Parses `value`, or names the first field that is wrong and why. `path` leads to `value` in a larger whole. */
export function parseWith<Schema extends z.ZodType>(
  schema: Schema,
  value: unknown,
  whole: string,
  path = '',
): z.output<Schema> {
  const result = schema.safeParse(value, { error: causeOf });
  if (result.success) return result.data;
  const { issues } = result.error;
  // A misspelt field is also a missing one, and its spelling is the more useful news.
  const issue = issues.find(({ code }) => code === 'unrecognized_keys') ?? issues[0];
  const field = issue.path.map((key) => (typeof key === 'number' ? `[${key}]` : `.${String(key)}`)).join('');
  throw new InputError(`${(path + field).replace(/^\./, '') || whole} ${issue.message}`);
}
