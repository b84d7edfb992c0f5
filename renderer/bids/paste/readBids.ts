// Puts pasted text through the importer's reader, and its questions to the user.
import type { Bid } from '../../../shared/auction/auction.ts';
import { withAnswer } from '../../../shared/input/importing.ts';
import type { ReadOptions } from '../../../shared/input/importing.ts';
import type { PastedBids } from '../../../shared/input/pastedBids.ts';
import { inRow, PasteError } from './paste.ts';
import type { Paste } from './paste.ts';
import { IMPORT_INSTEAD } from './table.ts';

/** The reader counts lines, and a cell may have several. This gives the row of each line, both from 1. */
export function rowsByLine(rows: readonly (readonly string[])[]): number[] {
  return [0, ...rows.flatMap((cells, index) => Array.from(cells.join().split('\n'), () => index + 1))];
}

export async function readBids(
  text: string,
  options: ReadOptions,
  rowOfLine: readonly (number | undefined)[],
  paste: Paste<Bid>,
): Promise<PastedBids> {
  const reading = await paste.read(text, options);
  const placed = (message: string): string => {
    const [, line, rest] = /^line (\d+): (.*)$/s.exec(message) ?? [];
    return rest ? inRow(rowOfLine.at(Number(line)), rest) : message;
  };
  const { problems, questions } = reading;
  if (questions.length > 0) {
    const answer = await paste.ask(questions.map((each) => ({ ...each, text: placed(each.text) })));
    return readBids(text, withAnswer(options, answer), rowOfLine, paste);
  }
  if (problems.length > 0)
    throw new PasteError(problems.map(placed), reading.isCorrectable ? IMPORT_INSTEAD : undefined);
  return reading;
}
