// A table as a file, with what people put around their bids.
import { columnLetter } from '../../../shared/input/importing.ts';
import { rawRow, rawWorkbook } from '../workbooks.ts';

const BOOKKEEPING = {
  Notes: (draws) => draws.one(['', '', 'by phone', 'revised, see mail']),
  Submitted: (draws) => `2026-03-0${draws.between(1, 9)} 1${draws.between(0, 9)}:30`,
  'Clock round': (draws) => draws.between(1, 3),
  'Eligibility points': (draws) => draws.between(1, 12),
  Accepted: (draws) => draws.between(0, 1),
  Status: (draws) => draws.one(['valid', 'checked']),
};
const HEADINGS = ['Sealed bids', 'Bids 2026', '[2026] Award', 'Auction of 3 March, final round', '12 bids'];

const grouped = (digits, mark) => digits.replace(/\B(?=(\d{3})+$)/g, mark);

function amountWriter({ hasCents }, separator, draws) {
  const [decimal, group, before, after] = draws.one([
    ['.', '', '', ''],
    ['.', '', '', ''],
    ['.', '', '', ''],
    ['.', ',', '', ''],
    ['.', ',', '$', ''],
    ['.', "'", 'CHF ', ''],
    [',', '', '', ''],
    [',', '.', '', ''],
    [',', '.', '', ' €'],
    [',', '\u00A0', '', ' kr'],
  ]);
  // Outside a file of semicolons, a bare 1.250 is also a clean price with three decimals.
  const showsCents = hasCents || (group === '.' && separator !== ';') || draws.chance(0.2);
  return (amount) => {
    const [whole, cents] = amount.toFixed(2).split('.');
    return before + grouped(whole, group) + (showsCents ? decimal + cents : '') + after;
  };
}

function columnsOf({ columns, isFree, isBare }, draws) {
  if (isBare) return columns;
  const { cells } = columns[0];
  const extra = draws
    .some(Object.keys(BOOKKEEPING), draws.one([0, 0, 0, 1, 2]))
    .map((title) => ({ title, cells: cells.map(() => BOOKKEEPING[title](draws)) }));
  // This is the index that pandas writes.
  const index = draws.chance(0.1) ? [{ title: '', cells: cells.map((_, row) => row) }] : [];
  const all = [...columns, ...extra];
  return [...index, ...(isFree && draws.chance(0.3) ? draws.shuffled(all) : all)];
}

function csvOf(rows, draft, draws) {
  const separator = draws.one([',', ',', ';', '\t', '|']);
  const writeAmount = amountWriter(draft, separator, draws);
  const width = draws.chance(0.5) ? Math.max(...rows.map((row) => row.length)) : 0;
  const cellText = (cell) => {
    const text = typeof cell === 'object' ? writeAmount(cell.amount) : String(cell);
    return text.includes(separator) || /["\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
  };
  const padded = (row) => [...row, ...Array(Math.max(0, width - row.length)).fill('')];
  const lineEnd = draws.one(['\n', '\r\n']);
  const text = rows.map((row) => padded(row).map(cellText).join(separator) + lineEnd).join('');
  return { bytes: Buffer.from(text), shown: text };
}

function mergesOf(columns, firstLine) {
  return columns.flatMap(({ cells, isMergedDown }, index) => {
    const starts = isMergedDown ? [...cells.keys()].filter((row) => cells[row] !== '') : [];
    const at = (row) => columnLetter(index) + (firstLine + row);
    return starts
      .map((start, place) => [start, (starts[place + 1] ?? cells.length) - 1])
      .filter(([start, end]) => end > start)
      .map(([start, end]) => `${at(start)}:${at(end)}`);
  });
}

function workbookOf(rows, merges) {
  // A spreadsheet stores a typed whole number as a number, unless its column was made text to keep its zeros.
  const keepsText = rows.flat().some((cell) => /^0\d/.test(cell));
  const stored = (cell) => cell.amount ?? (!keepsText && /^\d+$/.test(cell) ? Number(cell) : cell);
  const values = rows.map((row) => row.map(stored));
  const escaped = (cell) => (typeof cell === 'string' ? cell.replaceAll('&', '&amp;') : cell);
  const after = `<mergeCells>${merges.map((block) => `<mergeCell ref="${block}"/>`).join('')}</mergeCells>`;
  return {
    bytes: rawWorkbook(values.map((row) => rawRow(row.map(escaped))).join(''), { after }),
    shown: `xlsx ${merges.join(' ')}\n${values.map((row) => JSON.stringify(row)).join('\n')}\n`,
  };
}

/** Gives the file's bytes, and a text that shows it to whoever reads a failure. */
export function tableFile(table, draft, draws, needsWorkbook) {
  const columns = columnsOf(table, draws);
  const above = draws.chance(0.25) ? [[draws.one(HEADINGS)], ...draws.one([[], [[]]])] : [];
  const below = draws.chance(0.1) ? [[], ['Source: the auctioneer']] : [];
  const body = columns[0].cells.map((_, row) => columns.map(({ cells }) => cells[row]));
  const rows = [...above, columns.map(({ title }) => title), ...body, ...below];
  return needsWorkbook || draws.chance(0.25)
    ? workbookOf(rows, mergesOf(columns, above.length + 2))
    : csvOf(rows, draft, draws);
}
