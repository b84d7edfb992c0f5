// Amounts are shown rounded, so those on a page can miss their total by a cent. A reader who adds them up is told why.
import type { TableBlock } from '../document/document.ts';
import { sum } from '../numbers/amounts.ts';
import type { Cell } from '../text/csvText.ts';
import { conjoined } from '../text/wording.ts';
import type { RunResult } from './outcome.ts';

type Format = (amount: number) => string;

/** Amounts are right to about thirteen digits. */
const NOISE = 1e-12;

const isNumber = (cell: Cell | undefined): cell is number => typeof cell === 'number';

/** Such as "0.01 less". Undefined if the parts as shown make the total, or if rounding is not why they miss it. */
function gapText(parts: readonly number[], total: number, format: Format): string | undefined {
  if (Math.abs(sum(parts) - total) > NOISE * sum(parts.map(Math.abs))) return undefined;
  const lastDigits = (amount: number): bigint => BigInt(format(amount).replace(/[^\d-]/g, ''));
  const gap = parts.reduce((shown, part) => shown + lastDigits(part), 0n) - lastDigits(total);
  if (gap === 0n) return undefined;
  const decimals = format(0).split('.').at(1)?.length ?? 0;
  return `${format(Math.abs(Number(gap)) / 10 ** decimals)} ${gap > 0n ? 'more' : 'less'}`;
}

/** `format` writes an amount as it is shown, without a currency. */
export function roundingNote(
  { winners, revenue, unmet }: Pick<RunResult, 'winners' | 'revenue' | 'unmet'>,
  format: Format,
): string | undefined {
  const payments = winners.map(({ payment }) => payment ?? 0);
  const gap = revenue === null ? undefined : gapText(payments, revenue, format);
  return (
    gap && `The payments are shown rounded, so they add up to ${gap} than the ${unmet ? 'spend' : 'revenue'}.`
  );
}

interface Addition {
  readonly place: string;
  readonly parts: readonly Cell[];
  readonly total: Cell | undefined;
}

function columnTotals({ head, rows }: TableBlock): Addition[] {
  return head.map((title, column) => ({
    place: `under “${title}”`,
    parts: rows.slice(0, -1).map((row) => row[column]),
    total: rows.at(-1)?.[column],
  }));
}

/** A comparison has a column of payments for each run, and their totals in another table. */
function paymentsByRun({ head, rows }: TableBlock): Addition[] {
  return head.flatMap((title, column) => {
    const parts = rows.map((row) => row[column]);
    return parts.every(isNumber) ? { place: `in “${title}”`, parts, total: sum(parts) } : [];
  });
}

/** A sweep has a row for each point, in which the payments follow the revenue. */
function paymentsByPoint({ head, rows }: TableBlock): Addition[] {
  const column = head.indexOf('Revenue');
  if (column < 0) return [];
  return rows.map((row) => ({ place: `at ${row[0]}`, parts: row.slice(column + 1), total: row[column] }));
}

function additionsIn(table: TableBlock): Addition[] {
  if (table.endsInTotal) return columnTotals(table);
  return table.marksDifferences && table.title === 'Payments' ? paymentsByRun(table) : paymentsByPoint(table);
}

/** What to say under a table. It is worked out when the table is shown, since the project's precision can change. */
export function tableRoundingNote(table: TableBlock, format: Format): string | undefined {
  const gaps = additionsIn(table).flatMap(({ place, parts, total }) => {
    const gap = isNumber(total) && gapText(parts.filter(isNumber), total, format);
    return gap ? { gap, place } : [];
  });
  if (gaps.length === 0) return undefined;
  const [parts, total] = table.endsInTotal ? ['amounts', 'total'] : ['payments', 'revenue'];
  const misses = Array.from(
    Map.groupBy(gaps, ({ gap }) => gap),
    ([gap, alike]) => `${gap} than the ${total} ${conjoined(alike.map(({ place }) => place))}`,
  );
  return `The ${parts} are shown rounded, so they add up to ${misses.join(', and to ')}.`;
}
