const MOST_LINES = 4;

/** The first few lines of a message, and how many more there are. */
export function briefly(lines: readonly string[]): readonly string[] {
  if (lines.length <= MOST_LINES + 1) return lines;
  return [...lines.slice(0, MOST_LINES), `There are ${lines.length - MOST_LINES} more.`];
}
