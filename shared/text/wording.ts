const QUOTED_LENGTH = 60;
export const LISTED = 5;
/** With commas. `toLocaleString` would load the locale data, which slows every start. */
export const wholeNumbers = (count: number): string =>
  String(count).replace(/(?<!\.\d*)\B(?=(\d{3})+(\.|$))/g, ',');

export const MARKS_LEGEND = 'Marked cells differ from the first run.';

/** A user's text inside a message: quoted, on one line, and short. */
export function quote(text: string): string {
  return JSON.stringify(text.length > QUOTED_LENGTH ? `${text.slice(0, QUOTED_LENGTH)}…` : text);
}

export function counted(count: number, noun: string): string {
  return `${wholeNumbers(count)} ${noun}${count === 1 ? '' : 's'}`;
}

/** The first few entries, and how many more there are. */
export function listed(entries: readonly string[], separator = ', ', most = LISTED): string {
  const shown = entries.slice(0, most).join(separator);
  return entries.length > most ? `${shown} and ${wholeNumbers(entries.length - most)} more` : shown;
}

/** "A, B and C", for a sentence. */
export function conjoined(entries: readonly string[], most = LISTED): string {
  return entries.length < 2 || entries.length > most
    ? listed(entries, ', ', most)
    : `${entries.slice(0, -1).join(', ')} and ${entries.at(-1)}`;
}

/** An order that is the same in every locale, for anything that a result depends on. */
export function compareText(a: string, b: string): number {
  return a < b ? -1 : a > b ? 1 : 0;
}

/** `wanted`, or the first of "wanted 2", "wanted 3"… that is free. */
export function freeName(wanted: string, isTaken: (name: string) => boolean): string {
  let name = wanted;
  for (let suffix = 2; isTaken(name); suffix++) name = `${wanted} ${suffix}`;
  return name;
}

export function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}
