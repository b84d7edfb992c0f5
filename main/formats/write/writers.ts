import path from 'node:path';
import { isTender } from '../../../shared/auction/auction.ts';
import { InputError } from '../../../shared/input/errors.ts';
import { catsWriter } from './catsWriter.ts';
import { csvWriter } from './csvWriter.ts';
import { jsonWriter } from './jsonWriter.ts';
import { lpWriter } from './lpWriter.ts';
import { mpsWriter } from './mpsWriter.ts';
import type { Writer } from './writer.ts';
import { xlsxWriter } from './xlsxWriter.ts';

/** These formats would turn a tender into a sale. */
function forSales(writer: Writer): Writer {
  return {
    ...writer,
    write(auction) {
      if (isTender(auction))
        throw new InputError(`${writer.name} cannot hold a tender. Write xlsx or JSON instead`);
      return writer.write(auction);
    },
  };
}

export const WRITERS: readonly Writer[] = [
  jsonWriter,
  csvWriter,
  xlsxWriter,
  ...[catsWriter, lpWriter, mpsWriter].map(forSales),
];

export function writerFor(fileName: string): Writer {
  const extension = path.extname(fileName).slice(1).toLowerCase();
  const writer = WRITERS.find((candidate) => candidate.extensions.includes(extension));
  if (writer) return writer;
  const known = WRITERS.flatMap((candidate) => candidate.extensions.map((each) => `.${each}`));
  throw new InputError(
    `${fileName}: the name must end in one of ${known.join(', ')}, which says the format to write`,
  );
}
