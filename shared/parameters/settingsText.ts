import type { ParameterValues } from '../outcome/outcome.ts';
import { shortHash } from '../outcome/ruleRecord.ts';
import type { RunSettings } from '../project/project.ts';
import type { Parameter } from './parameters.ts';

/** A run's settings in words. Given the mechanism's parameters, it omits rare ones that are at their defaults. */
export function settingsText(
  { rule, parameters, seed, timeLimit }: RunSettings,
  described: readonly Parameter[] = [],
): string {
  const isUsual = ([key, value]: [string, unknown]): boolean =>
    described.some((each) => each.key === key && each.rare && each.default === value);
  const limit = timeLimit === undefined ? [] : [`limit ${timeLimit} s`];
  return [
    ...Object.entries(parameters)
      .filter((entry) => !isUsual(entry))
      .map((entry) => entry.join(' ')),
    `seed ${seed}`,
    ...limit,
    ...(rule ? [`rule's SHA-256 ${shortHash(rule)}`] : []),
  ].join(', ');
}

/** Reads `ID:KEY=VALUE:KEY=VALUE`. */
export function withOwnSettings(text: string): [id: string, own: ParameterValues] {
  const [id, ...assignments] = text.split(/:(?=\w+=)/);
  const entries = assignments.map((assignment): [string, string] => {
    const equals = assignment.indexOf('=');
    return [assignment.slice(0, equals), assignment.slice(equals + 1).trim()];
  });
  return [id, Object.fromEntries(entries)];
}
