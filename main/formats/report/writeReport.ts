import { amountFormat } from '../../../shared/amounts.ts';
import { csvText } from '../../../shared/csvText.ts';
import type { Cell } from '../../../shared/csvText.ts';
import { sentenceOf } from '../../../shared/document.ts';
import type { ReportFormat } from '../../../shared/project.ts';
import { freeName } from '../../../shared/wording.ts';
import { reportHtml } from './html.ts';
import type { Report, Section } from './report.ts';

interface Line {
  readonly cells: readonly Cell[];
  readonly bold?: boolean;
}

/** Excel's limits. A sheet's name leaves room for a number. */
const LONGEST = { name: 27, cell: 32_767 };

function linesOf({ title, decimals, blocks }: Section, currency: string): Line[] {
  const lines = blocks.flatMap((block): Line[] => {
    if (block.kind === 'text') return [{ cells: [sentenceOf(block, amountFormat(decimals))] }];
    if (block.kind === 'heading') return [{ cells: [] }, { cells: [block.text], bold: true }];
    if (block.kind !== 'table') return [];
    return [
      { cells: [] },
      { cells: [block.title], bold: true },
      { cells: block.head, bold: true },
      ...block.rows.map((cells) => ({ cells })),
    ];
  });
  return [
    { cells: [title], bold: true },
    ...(currency ? [{ cells: [`Amounts are in ${currency}.`] }] : []),
    ...lines,
  ];
}

async function workbook({ sections, currency }: Report): Promise<Buffer> {
  const { default: writeXlsx } = await import('write-excel-file/universal');
  const names = new Set<string>();
  const sheets = sections.map((section) => {
    const wanted = section.title
      .replace(/[[\]:*?/\\'\p{Cc}\s]+/gu, ' ')
      .slice(0, LONGEST.name)
      .toWellFormed()
      .trim();
    const sheet = freeName(wanted, (name) => names.has(name.toLowerCase()));
    names.add(sheet.toLowerCase());
    const data = linesOf(section, currency).map(({ cells, bold }) =>
      cells.map((cell) => {
        if (cell === null) return null;
        const value =
          typeof cell === 'string' && cell.length > LONGEST.cell
            ? `${cell.slice(0, LONGEST.cell - 1)}…`
            : cell;
        return { value, ...(bold && { fontWeight: 'bold' as const }) };
      }),
    );
    return { sheet, data, columns: Array.from({ length: 8 }, () => ({ width: 22 })) };
  });
  return Buffer.from(await (await writeXlsx(sheets).toBlob()).arrayBuffer());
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
