// Users' text must not move a terminal's cursor, recolour it or reorder a line.

/** Controls, separators of lines, and the marks that override or isolate the direction of writing. */
const UNSAFE = /[\p{Cc}\u2028\u2029\u202A-\u202E\u2066-\u2069\u200E\u200F\u061C]/gu;

/** Makes text safe for one line, or for one cell of a table. */
export function printable(text: string): string {
  return text.replace(UNSAFE, (control) => (/\s/.test(control) ? ' ' : '\uFFFD'));
}

export function printableLines(text: string): string {
  return text.split('\n').map(printable).join('\n');
}

/** The JSON reads back as the exact text. `JSON.stringify` itself escapes only the controls of ASCII. */
export function printableJson(value: unknown, indent?: number): string {
  return JSON.stringify(value, null, indent).replace(UNSAFE, (control) =>
    control === '\n' ? control : `\\u${control.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}
