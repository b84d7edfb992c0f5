import { LimitError } from '../../../shared/input/sizeLimits.ts';
import { wholeNumbers } from '../../../shared/text/wording.ts';
import type { Merge, SheetMarks } from '../table/grid.ts';
import { blockOf, MOST_COLUMNS, MOST_LINES } from './references.ts';
import { damaged, isTrue } from './xml.ts';
import type { Attributes } from './xml.ts';

const MOST_MERGES = 500_000;
/** Scripts sometimes merge a block twice, so this many cells may be covered more than once. */
const MOST_OVERLAP = 100_000;
/** A column's width is in characters and a row's height in points. These are about one pixel. */
const LEAST_SEEN = { width: 0.2, height: 1 };

/** The flag `collapsed` hides nothing. It stands beside a folded group, whose members are each hidden. */
function isHidden(flag: string | undefined, size: string | undefined, least: number): boolean {
  return isTrue(flag) || (size !== undefined && parseFloat(size) < least);
}

/** Gathers what is hidden and merged, during one scan of a sheet. */
export class MarkCollector {
  private readonly merges: Merge[] = [];
  private readonly hiddenLines = new Set<number>();
  private readonly isHiddenColumn = new Uint8Array(MOST_COLUMNS);
  private isHiddenRow = false;
  private lastLine = 0;
  private lastColumn = -1;
  private mergedCells = 0;

  noteElement(name: string, attributes: () => Attributes): void {
    if (name === 'mergeCell') this.noteMerge(blockOf(attributes().ref));
    if (name !== 'col') return;
    const { min, max = min, hidden, width } = attributes();
    if (isHidden(hidden, width, LEAST_SEEN.width) && Number(min) >= 1 && Number(max) >= 1)
      this.isHiddenColumn.fill(1, Number(min) - 1, Number(max));
  }

  noteRow({ hidden, ht }: Attributes): void {
    this.isHiddenRow = isHidden(hidden, ht, LEAST_SEEN.height);
  }

  /** Called at the end of the row last noted, if it stores something. */
  noteFilled({ line, cells }: { line: number; cells: readonly { column: number }[] }): void {
    this.lastLine = line;
    for (const { column } of cells) this.lastColumn = Math.max(this.lastColumn, column);
    if (this.isHiddenRow && this.hiddenLines.add(line).size > MOST_LINES)
      throw new LimitError(`the limit is ${wholeNumbers(MOST_LINES)} hidden rows`);
  }

  /** Merges follow the cells in a sheet, so each can be cut to the part of the sheet that is filled. */
  private noteMerge(block: Merge | undefined): void {
    if (!block) return;
    const { firstLine, firstColumn } = block;
    const lastLine = Math.min(block.lastLine, this.lastLine);
    const lastColumn = Math.min(block.lastColumn, this.lastColumn);
    const [height, width] = [lastLine - firstLine + 1, lastColumn - firstColumn + 1];
    if (height < 1 || width < 1 || height * width === 1) return;
    this.mergedCells += height * width;
    if (this.mergedCells > this.lastLine * (this.lastColumn + 1) + MOST_OVERLAP)
      throw damaged('merged cells overlap');
    if (this.merges.push({ firstLine, lastLine, firstColumn, lastColumn }) > MOST_MERGES)
      throw new LimitError(`the limit is ${wholeNumbers(MOST_MERGES)} blocks of merged cells`);
  }

  /** The marks as far as the scan has come. */
  marks(): SheetMarks {
    const hiddenColumns = new Set<number>();
    for (let column = 0; column <= this.lastColumn; column++)
      if (this.isHiddenColumn[column]) hiddenColumns.add(column);
    return { merges: this.merges, hiddenColumns, hiddenLines: this.hiddenLines };
  }
}
