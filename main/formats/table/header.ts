import type { ReadOptions } from '../../../shared/input/importing.ts';
import { filledCells, isNumber } from './grid.ts';
import type { Row } from './grid.ts';
import { sameTitle, wordingOf } from './titles.ts';

export const HEAD_ROWS = 200;
const HEAD_CELLS = 1_000_000;

/** The first rows of a grid, among which its header is sought. */
export interface Head {
  readonly rows: readonly Row[];
  readonly header?: Row;
  /** How many of the bidder, the price and the package the best row names. */
  readonly named: number;
  /** The most cells that any of the rows fills. */
  readonly width: number;
}

function namedBy(row: Row, { column = [] }: ReadOptions): number {
  if (filledCells(row).length < 2) return 0;
  const roles = new Set<string | undefined>(
    row.cells.map(
      (cell) => column.findLast(([title]) => sameTitle(title, cell))?.[1] ?? wordingOf(String(cell)),
    ),
  );
  const has = (...wordings: string[]): boolean => wordings.some((wording) => roles.has(wording));
  const [bidder, price] = [has('bidder', 'name', 'supplier'), has('price', 'unit-price', 'bid', 'cost')];
  if (bidder && price) return 3;
  return Number(bidder || (has('bid', 'id') && has('price'))) + Number(price) + Number(has('package'));
}

/** Collects the rows among which the header is sought. `take` says whether it wants more. */
export function headCollector({ headerRow = 0 }: ReadOptions): { rows: Row[]; take: (row: Row) => boolean } {
  const rows: Row[] = [];
  let cells = 0;
  const take = (row: Row): boolean =>
    row.line < headerRow || (rows.push(row) < HEAD_ROWS && (cells += row.cells.length) < HEAD_CELLS);
  return { rows, take };
}

const extentOf = ({ cells }: Row): number => cells.findLastIndex((cell) => cell !== '') + 1;

/** A row, with how many of the bidder, the price and the package it names, and how many cells it fills. */
interface Candidate {
  readonly row: Row;
  readonly named: number;
  readonly width: number;
}

/** The first row that names so many roles. A title such as "Bidder:, Price:" yields to a wider row. */
function titledHeader(candidates: readonly Candidate[], named: number): Row {
  const best = candidates.filter((candidate) => candidate.named === named);
  return (best.find(({ width }) => width > 2) ?? best[0]).row;
}

/** Under unknown titles, the header is the first row that spans the table, unless that looks like a bid. */
function widestHeader(candidates: readonly Candidate[], fullWidth: number): Row | undefined {
  const extent = Math.max(0, ...candidates.map(({ row }) => extentOf(row)));
  // The header of a table of bidders by packages may leave its corner blank.
  const nearlySpans = ({ row, named, width }: Candidate): boolean =>
    width > 1 && width >= fullWidth - 1 && extentOf(row) === extent && (row.cells[0] === '' || named > 0);
  const widest = candidates.find((candidate) => candidate.width === fullWidth || nearlySpans(candidate));
  if (!widest) return undefined;
  const { cells } = widest.row;
  const hasBlankCorner = cells[0] === '' && candidates.some(({ row }) => row.cells[0] !== '');
  if (widest.named > 0 || hasBlankCorner || !cells.some(isNumber)) return widest.row;
  // A bid may stand above the header.
  return candidates.find(
    ({ row, named, width }) => named > 0 && width === fullWidth && !row.cells.some(isNumber),
  )?.row;
}

export function headOf(all: readonly Row[], options: ReadOptions): Head {
  const { rows, take } = headCollector(options);
  all.every(take);
  const candidates = rows.map((row) => ({
    row,
    named: namedBy(row, options),
    width: filledCells(row).length,
  }));
  const named = Math.max(0, ...candidates.map((candidate) => candidate.named));
  const width = Math.max(0, ...candidates.map((candidate) => candidate.width));
  const head = { rows, named, width };
  if (options.headerRow !== undefined)
    return { ...head, header: rows.find(({ line }) => line === options.headerRow) };
  return { ...head, header: named > 1 ? titledHeader(candidates, named) : widestHeader(candidates, width) };
}
