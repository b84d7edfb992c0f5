// A sheet's cells as its XML stores them, before any of them is interpreted.
import { checkCount } from '../../../shared/input/sizeLimits.ts';
import type { MarkCollector } from './marks.ts';
import { plainRowAt, ROW_END } from './plainRows.ts';
import { blockOf, columnOf, MOST_COLUMNS } from './references.ts';
import type { Formula, StoredCell } from './storedCell.ts';
import { damaged, parseInSteps } from './xml.ts';
import type { Attributes, XmlVisitor } from './xml.ts';

/** A longer formula is cut short, since every cell that shares it would get a copy. */
const LONGEST_FORMULA = 120;
const MOST_SHARED_FORMULAS = 1000;
/** Only so many columns of an array formula are followed, since its range may claim the whole sheet. */
const WIDEST_ARRAY = 32;

export interface StoredRow {
  readonly line: number;
  readonly cells: StoredCell[];
}

const shortened = (formula: string): string =>
  formula.length > LONGEST_FORMULA ? `${formula.slice(0, LONGEST_FORMULA)}…` : formula;

class RowCollector implements XmlVisitor {
  readonly finished: StoredRow[] = [];
  readonly shortcut = { after: ROW_END, skim: this.skim.bind(this) };
  private row: StoredRow = { line: 0, cells: [] };
  private cell: StoredCell | undefined;
  private column = -1;
  private inValue = false;
  private inPhonetics = false;
  private openFormula: Formula | undefined;
  private characters = 0;
  private rowCount = 0;
  private readonly shared = new Map<string | undefined, Formula>();
  /** By column, the array formula whose results reach down it. */
  private readonly arrays = new Map<number, { formula: Formula; lastLine: number; first: StoredCell }>();
  private readonly marks: MarkCollector | undefined;

  constructor(marks?: MarkCollector) {
    this.marks = marks;
  }

  open(name: string, attributes: () => Attributes): void {
    const { cell } = this;
    if (name === 'c') this.openCell(attributes());
    else if (name === 'row') this.openRow(attributes());
    else if (!cell) this.marks?.noteElement(name, attributes);
    else if (name === 'v' || (name === 't' && !this.inPhonetics)) {
      this.inValue = true;
      cell.value ??= '';
    } else if (name === 'f') cell.formula = this.formulaOf(cell, attributes());
    else if (name === 'rPh') this.inPhonetics = true;
  }

  text(text: string): void {
    const { cell, openFormula } = this;
    if (cell && this.inValue) cell.value = (cell.value ?? '') + text;
    else if (openFormula) openFormula.text = shortened(openFormula.text + text);
    else return;
    checkCount((this.characters += text.length), 'characters in a row');
  }

  close(name: string): void {
    this.inValue = false;
    this.openFormula = undefined;
    if (name === 'c') this.closeCell();
    else if (name === 'row') this.closeRow();
    else if (name === 'rPh') this.inPhonetics = false;
  }

  private skim(xml: string, start: number): number {
    let end = start;
    for (let row = plainRowAt(xml, end); row; row = plainRowAt(xml, end)) {
      this.openRow(row.attributes);
      for (const cell of row.cells) this.keep(cell);
      this.closeRow();
      end = row.end;
    }
    return end;
  }

  private openRow(attributes: Attributes): void {
    checkCount(++this.rowCount, 'lines');
    const stated = Number(attributes.r);
    this.row = { line: Math.max(this.row.line + 1, Number.isSafeInteger(stated) ? stated : 0), cells: [] };
    this.column = -1;
    this.characters = 0;
    this.marks?.noteRow(attributes);
  }

  private openCell({ r, t = 'n', s }: Attributes): void {
    const column = r === undefined ? this.column + 1 : columnOf(r);
    this.column = column;
    this.cell = { column, type: t, style: s ? Number(s) : 0, value: undefined, formula: undefined };
  }

  private formulaOf(cell: StoredCell, { t, si, ref }: Attributes): Formula {
    const known = t === 'shared' && ref === undefined ? this.shared.get(si) : undefined;
    if (known) return known;
    const formula = { text: '', line: this.row.line, column: cell.column, isArray: t === 'array' };
    this.openFormula = formula;
    if (t === 'shared') {
      // A formula that is forgotten here only loses its text in a message.
      if (this.shared.size >= MOST_SHARED_FORMULAS) this.shared.clear();
      this.shared.set(si, formula);
    }
    const block = formula.isArray ? blockOf(ref) : undefined;
    if (block)
      for (let column = cell.column; column <= block.lastColumn && this.arrays.size < WIDEST_ARRAY; column++)
        this.arrays.set(column, { formula, lastLine: block.lastLine, first: cell });
    return formula;
  }

  private closeCell(): void {
    if (this.cell) this.keep(this.cell);
    this.cell = undefined;
  }

  private keep(cell: StoredCell): void {
    if (!cell.value && !cell.formula) return;
    if (cell.column < 0 || cell.column >= MOST_COLUMNS || this.row.cells.push(cell) > MOST_COLUMNS)
      throw damaged('a cell is outside the sheet');
  }

  /** An array formula is stored in its first cell. A writer that does not calculate may omit the rest. */
  private spreadArrays({ line, cells }: StoredRow): void {
    const byColumn = new Map(cells.map((cell) => [cell.column, cell]));
    for (const [column, { formula, lastLine, first }] of this.arrays) {
      const cell = byColumn.get(column);
      if (line >= lastLine) this.arrays.delete(column);
      if (line > lastLine) continue;
      if (cell) cell.formula ??= formula;
      else if (!first.value && first.type !== 'str') cells.push({ ...first, column });
    }
  }

  private closeRow(): void {
    const { row } = this;
    if (row.cells.length === 0) return;
    if (this.arrays.size > 0) this.spreadArrays(row);
    this.marks?.noteFilled(row);
    this.finished.push(row);
    this.row = { line: row.line, cells: [] };
  }
}

/** The rows that store something, in one batch for each piece of the sheet's part. */
export function storedRows(
  pieces: AsyncIterable<Buffer>,
  marks?: MarkCollector,
): AsyncIterable<readonly StoredRow[]> {
  const collector = new RowCollector(marks);
  return parseInSteps(pieces, collector, () => collector.finished.splice(0));
}
