import type { Parameter } from '../../shared/parameters.ts';
import type { RunSettings } from '../../shared/project.ts';

const TIME = new Intl.DateTimeFormat('en-GB', { dateStyle: 'medium', timeStyle: 'short' });

export function timeText(iso: string): string {
  return TIME.format(new Date(iso));
}

/** Given the mechanism's parameters, it leaves out the rare ones that are at their defaults. */
export function settingsText(
  { parameters, seed, timeLimit }: RunSettings,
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
  ].join(', ');
}

export function secondsText(seconds: number | null): string {
  return seconds === null ? '–' : `${seconds.toFixed(2)} s`;
}
