// Settles the decimal mark of pasted amounts as the importer does: once for all of them, or by asking.
import { markOf } from '../../../shared/input/decimalMark.ts';
import type { Question } from '../../../shared/input/importing.ts';
import { writtenNumber } from '../../../shared/numbers/numberText.ts';
import type { DecimalMark } from '../../../shared/numbers/numberText.ts';
import { listed, quote } from '../../../shared/text/wording.ts';
import type { Entry } from '../sheet.ts';
import { inRow, PasteError } from './paste.ts';
import type { Paste, Plan } from './paste.ts';
import { isNumber } from './table.ts';

function markQuestion(doubtful: string, amounts: readonly string[]): Question {
  const [own, other]: DecimalMark[] = doubtful.includes(',') ? [',', '.'] : ['.', ','];
  const name = own === '.' ? 'point' : 'comma';
  const shown = [...new Set([doubtful, ...amounts.filter(isNumber)])];
  const example = (mark: DecimalMark): string =>
    listed(
      shown.map((text) => `${text} is ${writtenNumber(text, mark)}`),
      '; ',
      2,
    );
  return {
    text: `Does the ${name} in ${quote(doubtful)} mark thousands or decimals?`,
    choices: [
      { label: 'Thousands', answer: { decimal: other }, example: example(other) },
      { label: 'Decimals', answer: { decimal: own }, example: example(own) },
    ],
  };
}

/** Rewrites each number with a decimal point and nothing else. Other text is left for the sheet to refuse. */
export async function withPlainAmounts<Row>(entries: readonly Entry[], paste: Paste<Row>): Promise<Plan> {
  const column = paste.columns.find(({ money }) => money);
  if (!column || paste.own) return { entries, notes: [] };
  const amounts = entries.map(({ cells }) => cells[column.key]?.trim() ?? '');
  const { mark: likely, doubtful, assumed } = markOf(amounts);
  const answer = doubtful === undefined ? {} : await paste.ask([markQuestion(amounts[doubtful], amounts)]);
  const mark = answer.decimal ?? likely;

  const strays = entries.flatMap(({ row }, index) => {
    const text = amounts[index];
    if (writtenNumber(text, mark) !== undefined || !isNumber(text)) return [];
    return inRow(row, `${quote(text)} has another decimal mark than the rest`);
  });
  if (strays.length > 0) throw new PasteError(strays);

  // A count such as 2.000 is refused as ambiguous, unless the amounts show that points mark thousands.
  const numeric = paste.columns.filter(({ money, number }) => money ?? (number && mark === ','));
  const plain = (entry: Entry): Entry => {
    const cells = { ...entry.cells };
    for (const { key } of numeric) {
      const value = writtenNumber(cells[key]?.trim() ?? '', mark);
      if (value !== undefined) cells[key] = String(value);
    }
    return { ...entry, cells };
  };
  const custom = assumed === undefined ? [] : [amounts[assumed]];
  return {
    entries: entries.map(plain),
    notes: custom.map((text) => `${quote(text)} was read as ${writtenNumber(text, mark)}.`),
  };
}
