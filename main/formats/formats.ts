import path from 'node:path';
import { at, InputError } from '../../shared/errors.ts';
import { decode } from './decode.ts';
import type { Reader, Reading } from './format.ts';

/** Loaded on demand, since a reader's libraries can take longer to load than a run takes. */
async function readerOf(text: string): Promise<Reader> {
  if (/^\s*(\{|\[\s*[[{\]"\d])/.test(text)) return (await import('./jsonReader.ts')).jsonReader;
  const first = /^[ \t]*([^%\s][^%\n]*)/m.exec(text)?.[1].trim() ?? '';
  if (/^(goods|bids|dummy)[\s:=]+-?\d\S*$|^\d[^,;]*\s#$/i.test(first))
    return (await import('./catsReader.ts')).catsReader;
  return (await import('./csv/csvReader.ts')).csvReader;
}

/** Reads an auction in whichever format its content is in. */
export async function readAuction(bytes: Buffer, fileName: string): Promise<Reading> {
  const { text, warnings } = at(fileName, () => decode(bytes));
  if (text.trim() === '') throw new InputError(`${fileName}: the file is empty`);
  const reader = await readerOf(text);
  const reading = at(fileName, () => reader.read(text, path.parse(fileName).name.trim() || 'Auction'));
  return { auction: reading.auction, warnings: [...warnings, ...reading.warnings] };
}
