// Pastes into the goods or the bidders. Bids refer to these by name, so rows go by name and not by place.
import { cleanName } from '../../../shared/auction/validateAuction.ts';
import { InputError } from '../../../shared/input/errors.ts';
import type { Question } from '../../../shared/input/importing.ts';
import { listed, quote } from '../../../shared/text/wording.ts';
import { rowCalled } from '../knownNames.ts';
import type { Named } from '../knownNames.ts';
import type { Entry, Sheet } from '../sheet.ts';
import { withPlainAmounts } from './amounts.ts';
import { inRow, PasteError } from './paste.ts';
import type { Paste, Planner } from './paste.ts';
import { columnTitled, entriesOf, isBlank, isLoneCell, isNumber } from './table.ts';

function renameQuestion(noun: string, renames: readonly (readonly [from: string, to: string])[]): Question {
  const names = listed(renames.map(([, to]) => quote(to)));
  const changes = renames.map(([from, to]) => `${from} becomes ${to}`);
  const olds = listed(renames.map(([from]) => from));
  return {
    text: `This auction has no ${noun} called ${names}.`,
    choices: [
      { label: `Add to the ${noun}s`, answer: { names: 'distinct' }, example: `No change to ${olds}` },
      { label: 'Rename', answer: { names: 'same' }, example: `${listed(changes, '; ', 3)}, in the bids too` },
    ],
  };
}

async function matchedByName<Row extends Named>(
  pasted: readonly Entry[],
  sheet: Sheet<Row>,
  paste: Paste<Row>,
): Promise<readonly Entry[]> {
  if (pasted.every(({ cells }) => cells.name === undefined)) return pasted;
  const entries = pasted.filter(({ cells }) => !Object.values(cells).every((cell) => isBlank(cell ?? '')));
  const rows = sheet.rowsOf(paste.auction);
  const indices = new Map(rows.map((row, index) => [row, index]));
  const named = new Set<Row>();
  const matches = entries.map(({ cells, row }) => {
    try {
      const match = rowCalled(rows, cleanName(cells.name ?? ''));
      if (match && named.has(match)) throw new InputError(`${quote(match.name)} is there twice`);
      if (match) named.add(match);
      return match;
    } catch (error) {
      throw error instanceof InputError ? new PasteError([inRow(row, error.message)]) : error;
    }
  });

  // A new name that falls on a row which the paste does not name may be that row's new name.
  const renames = new Map<Entry, [from: string, to: string]>();
  entries.forEach((entry, at) => {
    const [old, name] = [rows.at(entry.index ?? rows.length), cleanName(entry.cells.name ?? '')];
    if (!matches[at] && old && name && !named.has(old)) renames.set(entry, [old.name, name]);
  });
  const answer = renames.size > 0 ? await paste.ask([renameQuestion(sheet.noun, [...renames.values()])]) : {};

  return entries.map((entry, at) => {
    const match = matches[at];
    if (match) return { ...entry, index: indices.get(match), cells: { ...entry.cells, name: match.name } };
    return answer.names === 'same' && renames.has(entry) ? entry : { ...entry, index: undefined };
  });
}

export function namedPlanner<Row extends Named>(sheet: Sheet<Row>): Planner<Row> {
  return {
    isRow(cells, { columns, place }) {
      const fits = (cell: string, index: number): boolean => {
        const column = columns.at(index + 1);
        return column?.choices?.includes(cell.trim().toUpperCase()) ?? isNumber(cell);
      };
      return cells.every((cell) => columnTitled(cell, columns)) || (place === 0 && cells.slice(1).some(fits));
    },
    async plan(table, paste) {
      const { entries, notes } = await withPlainAmounts(entriesOf(table, paste), paste);
      // One pasted name renames its row, as a typed one does.
      return { entries: isLoneCell(table) ? entries : await matchedByName(entries, sheet, paste), notes };
    },
    planOwn: async (entries, paste) => ({ entries: await matchedByName(entries, sheet, paste), notes: [] }),
  };
}
