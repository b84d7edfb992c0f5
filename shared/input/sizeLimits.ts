import { wholeNumbers } from '../text/wording.ts';
import { InputError } from './errors.ts';

export const MEGABYTE = 2 ** 20;
const MAX_FILE_MEGABYTES = 200;

/** A file travels as base64, a third larger, inside one JSON request. */
export const MAX_REQUEST_BYTES = 1.5 * MAX_FILE_MEGABYTES * MEGABYTE;

export const MAX_UNPACKED_MEGABYTES = 1000;
/** Of JSON and of a workbook's XML. */
export const MAX_NESTING = 32;

/** How many of each a file may hold. */
export const MOST = {
  bids: 2_000_000,
  goods: 1_000_000,
  'goods listed in packages': 25_000_000,
  lines: 5_000_000,
  cells: 200_000_000,
  'characters in a row': 4_000_000,
  'characters in a name': 1000,
} as const;

/** Unlike other faults of a file, it ends the reading at once. */
export class LimitError extends InputError {}

export function checkCount(count: number, what: keyof typeof MOST): void {
  if (count > MOST[what]) throw new LimitError(`the limit is ${wholeNumbers(MOST[what])} ${what}`);
}

export function checkFileSize(bytes: number): void {
  if (bytes > MAX_FILE_MEGABYTES * MEGABYTE)
    throw new InputError(`the file is larger than the limit of ${MAX_FILE_MEGABYTES} MB`);
}
