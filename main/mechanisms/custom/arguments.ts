// A rule is plain JavaScript, so whatever it passes or returns is checked before it is used.
import { InputError } from '../../../shared/input/errors.ts';
import { counted, quote } from '../../../shared/text/wording.ts';

/** Names any value briefly, without running code of the rule's. */
export function shownValue(value: unknown): string {
  if (typeof value === 'string') return `the text ${quote(value)}`;
  if (typeof value === 'number' || typeof value === 'boolean' || value === undefined || value === null)
    return String(value);
  if (Array.isArray(value)) return 'an array';
  if (value instanceof Promise) return 'a promise that was not awaited';
  return typeof value === 'object' ? 'an object' : `a ${typeof value}`;
}

interface Expected {
  readonly count?: number;
  /** The one infinity that may stand for "no bound". */
  readonly infinity?: number;
}

export function numberIn(given: unknown, name: string, infinity?: number): number {
  if (typeof given === 'number' && (Number.isFinite(given) || given === infinity)) return given;
  throw new InputError(`${name} is ${shownValue(given)}, and must be a finite number`);
}

export function numbersIn(given: unknown, name: string, { count, infinity }: Expected = {}): number[] {
  if (!Array.isArray(given) && !(given instanceof Float64Array))
    throw new InputError(`${name} is ${shownValue(given)}, and must be an array of numbers`);
  if (count !== undefined && given.length !== count)
    throw new InputError(`${name} has ${counted(given.length, 'number')}, and needs ${count}`);
  const numbers: unknown[] = [...(given as unknown[])];
  const fault = numbers.findIndex(
    (entry) => !Number.isFinite(entry) && (infinity === undefined || entry !== infinity),
  );
  if (fault >= 0) numberIn(numbers[fault], `${name}[${fault}]`);
  return numbers as number[];
}

/** A misspelt field would otherwise drop a bound without a word. */
export function fieldsIn(given: unknown, name: string, known: readonly string[]): Record<string, unknown> {
  if (typeof given !== 'object' || given === null || Array.isArray(given))
    throw new InputError(`${name} is ${shownValue(given)}, and must be an object`);
  const unknown = Object.keys(given).find((field) => !known.includes(field));
  if (unknown !== undefined)
    throw new InputError(
      `${name} has the unknown field ${quote(unknown)}; the fields are ${known.join(', ')}`,
    );
  return given as Record<string, unknown>;
}

/** What a rule's `pay` gave, if that is a list with an entry for each winner. */
export function paymentList(given: unknown, winners: number): readonly unknown[] {
  if (!Array.isArray(given))
    throw new InputError(
      `pay gave ${shownValue(given)}, and must give an array with one payment for each winner`,
    );
  if (given.length === winners) return given as unknown[];
  void Promise.allSettled(given);
  throw new InputError(`pay gave ${counted(given.length, 'payment')} for ${counted(winners, 'winner')}`);
}
