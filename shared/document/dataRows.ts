import type { Cell } from '../text/csvText.ts';
import type { TableBlock } from './document.ts';

/** A count, a share or a time, as an answer's table writes it. */
const FIGURE = /^(-?[\d,]*\d(?:\.\d+)?(?:e[-+]?\d+)?)(%| s)?$/;

/** A document keeps numbers that are not money as text. Of its text columns, only these hold such numbers. */
function countsInFirstColumn({ title, head }: TableBlock): boolean {
  return title === 'The sweep' || head[0] === 'Rank';
}

/**
 * A column of figures in one unit becomes numbers, and the unit goes to its heading. Names stay text, even those
 * that look like numbers.
 */
function withNumbers(table: TableBlock): Cell[][] {
  const [head, rows] = [
    [...table.head],
    table.rows.map((row) => row.map((cell) => (cell === '' ? null : cell))),
  ];
  for (const column of head.keys()) {
    if (column < table.textColumns && !(column === 0 && countsInFirstColumn(table))) continue;
    const written = rows.filter((row) => typeof row[column] === 'string');
    const figures = written.map((row) => FIGURE.exec(String(row[column])));
    const unit = figures.at(0)?.at(2);
    const hasAmounts = rows.some((row) => typeof row[column] === 'number');
    if (figures.some((figure) => !figure || figure.at(2) !== unit) || (unit && hasAmounts)) continue;
    for (const [index, row] of written.entries())
      row[column] = Number(figures[index]?.[1].replaceAll(',', ''));
    if (unit) head[column] += ` (${unit.trim()})`;
  }
  return [head, ...rows];
}

/** An answer's table for a spreadsheet, with its heading first. The file has no other place for a caveat than each row. */
export function dataRows(table: TableBlock, caveat?: string): Cell[][] {
  return (table.data ?? withNumbers(table)).map((row, index) =>
    caveat ? [...row, index === 0 ? 'Caveats' : caveat] : [...row],
  );
}
