import Papa from 'papaparse';
import { cleanName } from '../../../shared/auction/validateAuction.ts';
import { at, InputError } from '../../../shared/input/errors.ts';
import { checkCount } from '../../../shared/input/sizeLimits.ts';
import { unguarded } from '../../../shared/text/csvText.ts';
import type { Grid, Row } from '../table/grid.ts';

const CHUNK = 2 ** 18;
/** What follows a broken quote in its chunk is parsed in vain, so after one the chunks are as small as may be. */
const SMALL_CHUNK = 2 ** 14;
/** The parser calls itself for each chunk, and the stack has room for no more than a few thousand. */
const MOST_CHUNKS = 1000;
const MOST_BROKEN_QUOTES = 100;
const BROKEN_QUOTE = 'a quoted cell is not closed properly';

/** A space between a separator and a quoted cell is common in typed files, and would hide the quote. */
function tightened(text: string, separator: string): string {
  if (!text.includes(`${separator} "`)) return text;
  const mark = `\\u${separator.charCodeAt(0).toString(16).padStart(4, '0')}`;
  const spaced = new RegExp(`("[^"]*(?:""[^"]*){0,999}")(?=[${mark}\\n]|$)|(${mark}) {1,99}(?=")`, 'g');
  return text.replace(spaced, '$1$2');
}

function cleaned(cell: string): string {
  if (cell.length <= 1) return cell.trim();
  // Scripts write ="007" to keep a spreadsheet from making a number of it.
  return unguarded(cleanName(cell.startsWith('="') ? cell.replace(/^="([^"]*)"$/, '$1') : cell));
}

/** A row whose quote is never closed is given as a fault, and the rows go on from its next line. */
export function textGrid(text: string, separator: string): Grid {
  const place = (line: number): string => `line ${line}`;
  const hasQuotes = text.includes('"');
  const scan = (visit: (row: Row) => boolean): void => {
    let next = 1;
    const take = (cells: string[]): boolean => {
      const line = next++;
      let filled = false;
      // In place, as a column per good makes millions of cells.
      for (let column = 0; column < cells.length; column++) {
        if (cells[column].includes('\n')) next += cells[column].split('\n').length - 1;
        filled = (cells[column] = cleaned(cells[column])) !== '' || filled;
      }
      // Where the text has quotes, the parser's rows have room for 16 more cells, which a copy sheds.
      return !filled || visit({ line, cells: hasQuotes ? cells.slice() : cells });
    };
    /** Says whether it stopped at a broken quote. */
    const parse = (rest: string, leastChunk: number): boolean => {
      const chunkSize = Math.max(leastChunk, Math.ceil(rest.length / MOST_CHUNKS));
      let [chunks, isBroken] = [0, false];
      const chunk = ({ data, errors, meta }: Papa.ParseResult<string[]>, parser: Papa.Parser): void => {
        const broken = errors.at(0)?.row;
        for (const [index, cells] of data.entries()) {
          isBroken = index === broken;
          if (isBroken || !take(cells)) return parser.abort();
        }
        // The row that the chunk cuts short comes again, and the cut may cause one fault in it, but not two.
        isBroken = errors.length > 1;
        if (isBroken) return parser.abort();
        const unfinished = Math.min(++chunks * chunkSize, rest.length) - meta.cursor;
        at(place(next), () => checkCount(unfinished, 'characters in a row'));
      };
      const config = { delimiter: separator, newline: '\n', chunkSize, chunk, complete: () => {} };
      Papa.parse<string[]>(rest, config as Papa.ParseConfig<string[]>);
      return isBroken;
    };
    let rest = tightened(text, separator);
    for (let [first, broken] = [1, 0]; parse(rest, broken > 0 ? SMALL_CHUNK : CHUNK); first = next) {
      if (++broken > MOST_BROKEN_QUOTES)
        throw new InputError(`${place(next)}: ${BROKEN_QUOTE}, as in many rows above it`);
      if (!visit({ line: next++, cells: [], fault: BROKEN_QUOTE })) return;
      let start = 0;
      for (let line = first; line < next; line++) start = rest.indexOf('\n', start) + 1 || rest.length;
      rest = rest.slice(start);
    }
  };
  return { separator, place, scan };
}
