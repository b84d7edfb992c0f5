import { InputError } from './errors.ts';

const MEGABYTE = 2 ** 20;
const MAX_FILE_MEGABYTES = 200;

/** A file travels as base64, a third larger, inside one JSON request. */
export const MAX_REQUEST_BYTES = 1.5 * MAX_FILE_MEGABYTES * MEGABYTE;

export function checkFileSize(bytes: number): void {
  if (bytes > MAX_FILE_MEGABYTES * MEGABYTE)
    throw new InputError(`the file is larger than the limit of ${MAX_FILE_MEGABYTES} MB`);
}
