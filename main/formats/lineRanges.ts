import type { ReadOptions, RowRole } from '../../shared/importing.ts';
import { conjoined } from '../../shared/wording.ts';

/** Ascending lines as runs, each with its first and its last. */
function runsOf(lines: readonly number[]): [first: number, last: number][] {
  const runs: [number, number][] = [];
  for (const line of lines) {
    const last = runs.at(-1);
    if (last && line <= last[1] + 1) last[1] = line;
    else runs.push([line, line]);
  }
  return runs;
}

/** Such as "lines 2, 5 and 7 to 12". The noun is "line" or "row". */
export function linesText(noun: string, lines: readonly number[], most = Infinity): string {
  const runs = runsOf(lines).flatMap(([first, last]) =>
    last > first + 1 ? [`${first} to ${last}`] : [...new Set([first, last])].map(String),
  );
  return `${noun}${lines.length > 1 ? 's' : ''} ${conjoined(runs, most)}`;
}

/** The correction that gives these lines a role. */
export function rowsAs(lines: readonly number[], role: RowRole): ReadOptions {
  return { row: runsOf(lines).map(([first, last]) => [first, last, role]) };
}

/** The role that the user gave each line, if any. */
export function rowRoles({ row = [] }: ReadOptions): (line: number) => RowRole | undefined {
  return (line) => row.findLast(([first, last]) => first <= line && line <= last)?.[2];
}
