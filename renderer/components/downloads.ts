import { decimalsOf } from '../../shared/amounts.ts';
import { csvText } from '../../shared/csvText.ts';
import type { Cell } from '../../shared/csvText.ts';
import { safeFileName } from '../../shared/project.ts';
import { InputError } from '../../shared/errors.ts';
import { LONGEST_CELL, sheetText } from '../../shared/sheetText.ts';

const KEEP_URL_MS = 60_000;
const PNG_SCALE = 2;
/** In characters. */
const COLUMN_WIDTH = { least: 10, most: 60 };
const LARGE_NUMBER = 1e6;

/** The first row is the header. */
export type Table = readonly (readonly Cell[])[];

/** The browser, or Electron, asks where to put it. */
export function download(fileName: string, content: Blob): void {
  const href = URL.createObjectURL(content);
  Object.assign(document.createElement('a'), { href, download: fileName }).click();
  setTimeout(() => URL.revokeObjectURL(href), KEEP_URL_MS);
}

export function blobOf(base64: string): Blob {
  const binary = atob(base64);
  return new Blob([new Uint8Array(binary.length).map((_, index) => binary.charCodeAt(index))]);
}

/** Without a format and the room for it, a spreadsheet shows two billion as 2E+09. */
function columnStyle(cells: readonly Cell[]): { width: number; format?: string } {
  const numbers = cells.filter((cell) => typeof cell === 'number');
  const lengthOf = (cell: Cell): number =>
    typeof cell === 'number' ? (4 / 3) * cell.toFixed(2).length : (cell ?? '').length + 1;
  const longest = cells.reduce((most: number, cell) => Math.max(most, lengthOf(cell)), COLUMN_WIDTH.least);
  const width = Math.ceil(Math.min(longest, COLUMN_WIDTH.most));
  if (numbers.every((number) => Math.abs(number) < LARGE_NUMBER)) return { width };
  return { width, format: decimalsOf(numbers, 1) > 0 ? '#,##0.00' : '#,##0' };
}

export async function downloadTable(name: string, table: Table, format: 'csv' | 'xlsx'): Promise<void> {
  const fileName = `${safeFileName(name)}.${format}`;
  if (format === 'csv') return download(fileName, new Blob([csvText(table)], { type: 'text/csv' }));
  if (table.some((row) => row.some((cell) => typeof cell === 'string' && cell.length > LONGEST_CELL)))
    throw new InputError(
      `A cell has more than the ${LONGEST_CELL} characters that Excel holds. Export CSV instead.`,
    );
  const { default: writeXlsx } = await import('write-excel-file/browser');
  const styles = table[0].map((_, column) => columnStyle(table.map((row) => row.at(column) ?? null)));
  const rows = table.map((row, index) =>
    row.map((value, column) =>
      value === null
        ? null
        : {
            value: typeof value === 'string' ? sheetText(value) : value,
            ...(typeof value === 'number' && { format: styles.at(column)?.format }),
            ...(index === 0 ? { fontWeight: 'bold' as const } : {}),
          },
    ),
  );
  download(fileName, await writeXlsx(rows, { columns: styles.map(({ width }) => ({ width })) }).toBlob());
}

/** The chart must carry its colours and fonts as attributes, since no style sheet goes with it. */
export async function downloadChart(
  name: string,
  chart: SVGSVGElement,
  format: 'svg' | 'png',
): Promise<void> {
  const fileName = `${safeFileName(name)}.${format}`;
  const svg = new XMLSerializer().serializeToString(chart);
  if (format === 'svg') return download(fileName, new Blob([svg], { type: 'image/svg+xml' }));
  const image = Object.assign(new Image(), { src: `data:image/svg+xml,${encodeURIComponent(svg)}` });
  await image.decode();
  const canvas = new OffscreenCanvas(image.width * PNG_SCALE, image.height * PNG_SCALE);
  canvas.getContext('2d')?.drawImage(image, 0, 0, canvas.width, canvas.height);
  download(fileName, await canvas.convertToBlob());
}
