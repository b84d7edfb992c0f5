import type { ReadOptions, RowRole } from '../../shared/input/importing.ts';
import { conjoined } from '../../shared/text/wording.ts';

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

/** The role that the user gave each line, if any. Where ranges overlap, the last one counts. */
export function rowRoles({ row = [] }: ReadOptions): (line: number) => RowRole | undefined {
  const sorted = row.toSorted(([a], [b]) => a - b);
  if (sorted.some(([first], index) => index > 0 && first <= sorted[index - 1][1]))
    return (line) => row.findLast(([first, last]) => first <= line && line <= last)?.[2];
  // An answer may name thousands of rows, so each line's range is found by halving.
  return (line) => {
    for (let [low, high] = [0, sorted.length]; low < high;) {
      const middle = (low + high) >> 1;
      const [first, last, role] = sorted[middle];
      if (line < first) high = middle;
      else if (line > last) low = middle + 1;
      else return role;
    }
    return undefined;
  };
}
