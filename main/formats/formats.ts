import path from 'node:path';
import { at, InputError } from '../../shared/errors.ts';
import { catsReader } from './catsReader.ts';
import { catsWriter } from './catsWriter.ts';
import { csvReader } from './csv/csvReader.ts';
import { csvWriter } from './csv/csvWriter.ts';
import { decode } from './decode.ts';
import type { Reader, Reading, Writer } from './format.ts';
import { jsonReader } from './jsonReader.ts';
import { jsonWriter } from './jsonWriter.ts';

/** The first that recognises a text reads it. CSV takes whatever is left. */
const READERS: readonly Reader[] = [jsonReader, catsReader];

export const WRITERS: readonly Writer[] = [jsonWriter, csvWriter, catsWriter];

/** Reads an auction in whichever format its content is in. */
export function readAuction(bytes: Buffer, fileName: string): Reading {
  return at(fileName, () => {
    const { text, warnings } = decode(bytes);
    if (text.trim() === '') throw new InputError('the file is empty');
    const reader = READERS.find((candidate) => candidate.recognises(text)) ?? csvReader;
    const reading = reader.read(text, path.parse(fileName).name.trim() || 'Auction');
    return { auction: reading.auction, warnings: [...warnings, ...reading.warnings] };
  });
}

export function writerFor(fileName: string): Writer {
  const extension = path.extname(fileName).slice(1).toLowerCase();
  const writer = WRITERS.find((candidate) => candidate.extensions.includes(extension));
  if (writer) return writer;
  const known = WRITERS.flatMap((candidate) => candidate.extensions.map((each) => `.${each}`));
  throw new InputError(
    `${fileName}: the name must end in one of ${known.join(', ')}, which says the format to write`,
  );
}
