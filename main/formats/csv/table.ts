import Papa from 'papaparse';
import { unguarded } from '../../../shared/csvText.ts';
import { InputError } from '../../../shared/errors.ts';
import { cleanName } from '../../../shared/validateAuction.ts';
import { isHeader } from './columns.ts';

export interface Row {
  readonly line: number;
  readonly cells: readonly string[];
}

export interface Table {
  readonly separator: string;
  readonly header: Row;
  /** Without the empty ones. */
  readonly rows: readonly Row[];
  /** The non-empty lines above the header. */
  readonly titles: number;
}

export function cellOf(row: Row, column: number | undefined): string {
  return column === undefined ? '' : (row.cells[column] ?? '');
}

const SEPARATORS = [',', ';', '\t', '|'];
const HEADER_WITHIN_ROWS = 50;

function rowsOf(text: string, separator: string, preview = 0): Row[] {
  // A space between a separator and a quoted cell is common in typed files, and would hide the quote.
  const spaced = new RegExp(`("(?:[^"]|"")*")(?=[${separator}\\n]|$)|([${separator}]) +(?=")`, 'g');
  const tight = text.includes(`${separator} "`) ? text.replace(spaced, '$1$2') : text;
  const { data, errors } = Papa.parse<string[]>(tight, { delimiter: separator, newline: '\n', preview });
  let next = 1;
  const rows = data.map((cells): Row => {
    const line = next++;
    // In place, as a column per good makes millions of cells.
    cells.forEach((cell, column) => {
      if (cell.includes('\n')) next += cell.split('\n').length - 1;
      cells[column] = cell.length > 1 ? unguarded(cleanName(cell)) : cell.trim();
    });
    return { line, cells };
  });
  const [broken] = errors;
  if (broken && preview === 0) {
    throw new InputError(`line ${rows[broken.row ?? 0]?.line ?? next}: a quoted cell is not closed properly`);
  }
  return rows.filter((row) => row.cells.some((cell) => cell !== ''));
}

/** Finds the header, under any titles, and with it the separator. */
export function readTable(text: string): Table {
  const declared = /^"?sep=(.)"?[ \t]*\n/i.exec(text);
  const body = declared ? text.slice(declared[0].length - 1) : text;
  const [found] = (declared ? [declared[1]] : SEPARATORS)
    .map((separator) => ({
      separator,
      header: rowsOf(body, separator, HEADER_WITHIN_ROWS).find((row) => isHeader(row.cells)),
    }))
    .flatMap(({ separator, header }) => (header ? [{ separator, header }] : []))
    .sort((a, b) => a.header.line - b.header.line || b.header.cells.length - a.header.cells.length);
  if (!found) {
    const line = body.slice(0, body.search(/\S/) + 1).split('\n').length;
    throw new InputError(
      `line ${line}: this is not JSON or CATS, and no row names a bidder column and a price column, as "Bidder,Package,Price" does`,
    );
  }
  const rows = rowsOf(body, found.separator);
  const titles = rows.findIndex((row) => row.line === found.header.line);
  return { ...found, rows: rows.slice(titles + 1), titles };
}
