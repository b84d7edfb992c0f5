import { InputError } from '../../shared/input/errors.ts';
import type { ParameterValues } from '../../shared/outcome/outcome.ts';
import { applies, parseParameter } from '../../shared/parameters/parameters.ts';
import type { Parameter } from '../../shared/parameters/parameters.ts';

/** What was typed, by parameter. One that was not touched has its default. */
export type Typed = Readonly<Partial<Record<string, string>>>;

export function textOf(parameter: Parameter, typed: Typed): string {
  return typed[parameter.key] ?? String(parameter.default ?? '');
}

/** Throws on the first that is wrong. An optional one left empty is left out. */
export function valuesOf(parameters: readonly Parameter[], typed: Typed): ParameterValues {
  const given = parameters.filter(
    (parameter) =>
      applies(parameter, typed) && (parameter.default !== null || textOf(parameter, typed).trim() !== ''),
  );
  return Object.fromEntries(
    given.map((parameter) => [
      parameter.key,
      parseParameter({ ...parameter, key: parameter.label }, textOf(parameter, typed)),
    ]),
  );
}

export function problemOf(parameters: readonly Parameter[], typed: Typed): string | undefined {
  try {
    valuesOf(parameters, typed);
    return undefined;
  } catch (error) {
    if (error instanceof InputError) return error.message;
    throw error;
  }
}
