import type { RunSettings } from '../../shared/project.ts';

const TIME = new Intl.DateTimeFormat('en-GB', { dateStyle: 'medium', timeStyle: 'short' });

export function timeText(iso: string): string {
  return TIME.format(new Date(iso));
}

export function settingsText({ parameters, seed, timeLimit }: RunSettings): string {
  const limit = timeLimit === undefined ? [] : [`limit ${timeLimit} s`];
  return [...Object.entries(parameters).map((entry) => entry.join(' ')), `seed ${seed}`, ...limit].join(', ');
}

export function secondsText(seconds: number | null): string {
  return seconds === null ? '–' : `${seconds.toFixed(2)} s`;
}
