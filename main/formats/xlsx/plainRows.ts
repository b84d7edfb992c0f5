// Nearly every row of a large sheet is spelt in one plain way, and one match for each of its cells is much
// faster than the XML parser. Any row that is spelt otherwise is left to the parser.
import { columnOf } from './references.ts';
import type { StoredCell } from './storedCell.ts';
import type { Attributes } from './xml.ts';

export const ROW_END = '</row>';
const ROW_START = /<row r="(\d+)"((?: [\w:]+="[\w:.]*")*)>/y;
const CELL =
  /<c r="([A-Z]+)\d+"(?: s="(\d+)")?(?: t="(\w+)")?(?: ?\/>|><v>([^<&]*)<\/v><\/c>|><is><t>([^<&]*)<\/t><\/is><\/c>)/y;

export interface PlainRow {
  readonly attributes: Attributes;
  readonly cells: readonly StoredCell[];
  /** Where the text goes on after the row. */
  readonly end: number;
}

/** The row that starts at `start`, if the text holds all of it and it has only values. */
export function plainRowAt(xml: string, start: number): PlainRow | undefined {
  ROW_START.lastIndex = start;
  const tag = ROW_START.exec(xml);
  if (!tag) return undefined;
  const cells: StoredCell[] = [];
  let end = ROW_START.lastIndex;
  CELL.lastIndex = end;
  for (let cell = CELL.exec(xml); cell; cell = CELL.exec(xml)) {
    const { 1: letters, 2: style = 0, 3: type = 'n', 5: inline, 4: value = inline } = cell;
    cells.push({ column: columnOf(letters), type, style: Number(style), value, formula: undefined });
    end = CELL.lastIndex;
  }
  if (!xml.startsWith(ROW_END, end)) return undefined;
  const [, r, others] = tag;
  const attributes = { r, hidden: / hidden="(.*?)"/.exec(others)?.[1], ht: / ht="(.*?)"/.exec(others)?.[1] };
  return { attributes, cells, end: end + ROW_END.length };
}
