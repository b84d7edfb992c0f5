import { at } from '../../../shared/input/errors.ts';
import type { ReadOptions } from '../../../shared/input/importing.ts';
import { checkFileSize } from '../../../shared/input/sizeLimits.ts';
import type { Reading } from '../../formats/format.ts';
import { readAuction } from '../../formats/formats.ts';
import { readAuctionFile } from '../../workbench/files/auctionFiles.ts';
import { tell } from './terminal.ts';

export const STANDARD_INPUT = '-';

/** What messages call the file. An auction that has no name of its own is called after it. */
export function inputName(file: string): string {
  return file === STANDARD_INPUT ? 'standard input' : file;
}

/** It is read as a stream, because a plain read fails on a pipe that another program has made non-blocking. */
async function standardInput(signal?: AbortSignal): Promise<Buffer> {
  const { stdin } = process;
  if (stdin.isTTY) tell('Reading the auction from the keyboard. End it with Ctrl+D, or on Windows Ctrl+Z.');
  signal?.addEventListener('abort', () => stdin.destroy(signal.reason as Error));
  const pieces: Buffer[] = [];
  let total = 0;
  for await (const piece of stdin as AsyncIterable<Buffer>) {
    total += piece.length;
    at(inputName(STANDARD_INPUT), () => checkFileSize(total));
    pieces.push(piece);
  }
  return Buffer.concat(pieces);
}

/** Reads the auction that a command's argument names. */
export async function readInput(file: string, options: ReadOptions, signal?: AbortSignal): Promise<Reading> {
  if (file !== STANDARD_INPUT) return readAuctionFile(file, options);
  return readAuction(await standardInput(signal), inputName(file), options);
}
