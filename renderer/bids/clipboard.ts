import Papa from 'papaparse';
import { guarded } from '../../shared/text/csvText.ts';
import type { Cells } from './sheet.ts';

/** A grid copies its cells under this type too, so that pasting them back leaves nothing to guess. */
const OWN_TYPE = 'application/x-bidbench-cells';

export interface OwnCopy {
  /** The noun of the sheet that the rows came from. */
  readonly noun: string;
  readonly rows: readonly Cells[];
}

export interface Copied {
  readonly text: string;
  readonly own?: OwnCopy;
}

/** A lone cell is not quoted, as it is pasted as it stands, into a field too. */
export function copiedText(cells: readonly (readonly string[])[]): string {
  const safe = cells.map((row) => row.map(guarded));
  return safe.flat().length === 1 ? safe.join() : Papa.unparse(safe, { delimiter: '\t' });
}

/** `shown` has the columns that a spreadsheet should get. */
export function writeClipboard(
  clipboard: Pick<DataTransfer, 'setData'>,
  own: OwnCopy,
  shown: readonly string[],
): void {
  clipboard.setData('text/plain', copiedText(own.rows.map((cells) => shown.map((key) => cells[key] ?? ''))));
  clipboard.setData(OWN_TYPE, JSON.stringify(own));
}

/** Any program may write to the clipboard. */
function isOwnCopy(value: unknown): value is OwnCopy {
  const { noun, rows } = Object(value) as Record<string, unknown>;
  const isRow = (row: unknown): boolean =>
    row instanceof Object && Object.values(row).every((cell) => typeof cell === 'string');
  return typeof noun === 'string' && Array.isArray(rows) && rows.every(isRow);
}

export function readClipboard(clipboard: Pick<DataTransfer, 'getData'>): Copied {
  const text = clipboard.getData('text/plain');
  try {
    const own: unknown = JSON.parse(clipboard.getData(OWN_TYPE));
    return isOwnCopy(own) ? { text, own } : { text };
  } catch {
    // The text was copied somewhere else.
    return { text };
  }
}
