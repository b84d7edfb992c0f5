import { allocationCellText, columnSets } from '../../../shared/outcome/allocationTable.ts';
import type { AllocationTable } from '../../../shared/outcome/allocationTable.ts';
import { tableText, wrappedSum } from './tableText.ts';

const WIDTH = { table: 120, cell: 24, gap: 2 };
/** Keeps the eye on its row where a winner has nothing. */
const NOTHING = '·';

/** A table that is too wide goes on below, with the rest of its columns. */
export function allocationText({ title, head, rows, total, namesBands }: AllocationTable): string {
  const cells = [head, ...rows, total].map((row) =>
    row.map((cell) => wrappedSum(allocationCellText(cell), WIDTH.cell) || NOTHING),
  );
  const widths = head.map((_, column) =>
    cells
      .flatMap((row) => row[column].split('\n'))
      .reduce((most, line) => Math.max(most, line.length + WIDTH.gap), 0),
  );
  return columnSets(widths, WIDTH.table)
    .map((columns, index) => {
      const part = cells.map((row) => columns.map((column) => row[column]));
      return `${title}${index > 0 ? ' (continued)' : ''}\n${tableText(part, namesBands ? columns.length : 1)}`;
    })
    .join('\n\n');
}
