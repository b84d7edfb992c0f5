import { isMarked, say, sentenceOf } from '../../../shared/document/document.ts';
import type { Document } from '../../../shared/document/document.ts';
import { amountFormat, decimalsOf } from '../../../shared/numbers/amounts.ts';
import type { AllocationTable } from '../../../shared/outcome/allocationTable.ts';
import type { ReportFormat } from '../../../shared/project/project.ts';
import { csvText } from '../../../shared/text/csvText.ts';
import type { Cell } from '../../../shared/text/csvText.ts';
import { reportHtml } from './html.ts';
import { withLegend } from './report.ts';
import type { Report, Section } from './report.ts';
import { amountCell, MOST_DECIMALS, sheetNamer, textCell, workbookBytes } from './sheets.ts';

interface Line {
  readonly cells: readonly Cell[];
  readonly bold?: boolean;
  /** Where the line is in a table. */
  readonly textColumns?: number;
  readonly marked?: readonly boolean[];
  /** Whether its numbers count units, and so have no decimals. */
  readonly counts?: boolean;
}

/** In characters. */
const COLUMN_WIDTH = { least: 24, most: 60 };

function allocationLines({ title, head, rows, total, namesBands }: AllocationTable): Line[] {
  const textColumns = namesBands ? head.length : 1;
  return [
    { cells: [] },
    { cells: [title], bold: true },
    { cells: head, bold: true, textColumns },
    ...rows.map((cells) => ({ cells, textColumns, counts: true })),
    { cells: total, bold: true, textColumns, counts: true },
  ];
}

function linesOf({ title, remark, decimals, blocks }: Section, currency: string): Line[] {
  const lines = blocks.flatMap((block): Line[] => {
    if (block.kind === 'text') return [{ cells: [sentenceOf(block, amountFormat(decimals))] }];
    if (block.kind === 'notice') return [{ cells: [block.text] }];
    if (block.kind === 'heading') return [{ cells: [] }, { cells: [block.text], bold: true }];
    if (block.kind === 'caveats') return block.caveats.map((caveat) => ({ cells: [caveat] }));
    if (block.kind === 'note') return [{ cells: [`On ${block.on}: ${block.text}`] }];
    if (block.kind === 'allocation') return block.tables.flatMap(allocationLines);
    if (block.kind !== 'table') return [];
    const { rows, textColumns } = block;
    return [
      { cells: [] },
      { cells: [block.title], bold: true },
      { cells: block.head, bold: true, textColumns },
      ...rows.map((cells, index) => ({
        cells,
        textColumns,
        bold: block.endsInTotal && index === rows.length - 1,
        marked: cells.map((_, column) => isMarked(block, cells, column)),
      })),
    ];
  });
  return [
    { cells: remark ? [title, remark] : [title], bold: true },
    ...(currency ? [{ cells: [`Amounts are in ${currency}.`] }] : []),
    ...lines,
  ];
}

function contentOf(
  cell: Cell,
  { decimals, exact }: Pick<Section, 'decimals' | 'exact'>,
): { value: string | number; format?: string } {
  if (typeof cell !== 'number') return textCell(cell ?? '–');
  return amountCell(cell, Math.max(decimals, exact ? decimalsOf([cell], MOST_DECIMALS) : 0));
}

/** Sentences and titles run on over the empty cells beside them, so only the cells with a neighbour set the widths. */
function columnWidths(lines: readonly Line[]): number[] {
  const widths: number[] = [];
  for (const { cells, textColumns } of lines) {
    for (const [column, cell] of cells.entries()) {
      const isHemmedIn = textColumns !== undefined || column < cells.length - 1;
      const wanted = isHemmedIn && typeof cell === 'string' ? cell.length : 0;
      widths[column] = Math.max(widths[column] ?? COLUMN_WIDTH.least, Math.min(wanted, COLUMN_WIDTH.most));
    }
  }
  return widths;
}

function workbook({ sections, currency }: Report): Promise<Buffer> {
  const nameOf = sheetNamer();
  const sheets = sections.map((section) => {
    const lines = linesOf({ ...section, blocks: withLegend(section.blocks) }, currency);
    const data = lines.map(({ cells, bold, marked, counts, textColumns }) =>
      cells.map((cell, column) => ({
        ...contentOf(cell, counts ? { decimals: 0 } : section),
        ...(bold && { fontWeight: 'bold' as const }),
        ...(marked?.[column] && { backgroundColor: '#e7f0f0' }),
        ...(textColumns !== undefined && {
          align: column < textColumns ? ('left' as const) : ('right' as const),
          // Thousands of wrapped bids would make the sheet of inputs too tall to scan.
          wrap: !section.exact && String(cell).length > COLUMN_WIDTH.most,
        }),
      })),
    );
    return { sheet: nameOf(section.title), data, columns: columnWidths(lines).map((width) => ({ width })) };
  });
  return workbookBytes(sheets);
}

export async function writeReport(report: Report, format: ReportFormat): Promise<Buffer> {
  if (format === 'xlsx') return workbook(report);
  if (format === 'html') return Buffer.from(reportHtml(report));
  const rows = report.sections.flatMap((section) => [
    ...linesOf(section, report.currency).map(({ cells }) => cells),
    [],
  ]);
  return Buffer.from(csvText(rows));
}

/** An answer on its own, as a report. */
export function documentReport(
  { title, decimals, preface = [], caveats = [], blocks }: Document,
  currency = '',
): Report {
  const warnings = caveats.length > 0 ? [{ kind: 'caveats', caveats } as const] : [];
  return {
    title,
    currency,
    sections: [
      {
        title: 'Findings',
        decimals,
        blocks: [...preface.map((line) => say`${line}`), ...warnings, ...blocks],
      },
    ],
  };
}
