import { amountFormat, WIDE_AMOUNT } from '../../../shared/amounts.ts';
import { drawPayments, WINNERS_A_CHART } from '../../../shared/charts/payments.ts';
import { drawPolygon } from '../../../shared/charts/polygon.ts';
import type { Cell } from '../../../shared/csvText.ts';
import { isMarked, sentenceOf, staysOnOneLine } from '../../../shared/document.ts';
import type { TableBlock } from '../../../shared/document.ts';
import { moneyIn } from '../../../shared/money.ts';
import type { Money } from '../../../shared/money.ts';
import type { Winner } from '../../../shared/outcome.ts';
import { allocationHtml } from './allocationHtml.ts';
import { escaped, figureHtml, INKS } from './markup.ts';
import { withLegend } from './report.ts';
import type { Report, ReportBlock, Section } from './report.ts';

const STYLE = `
body { font: 14px/1.45 system-ui, sans-serif; color: ${INKS.text}; background: ${INKS.paper}; max-width: 70rem; margin: 2rem auto; padding: 0 1rem }
h1 { font-size: 1.6rem } h2 { font-size: 1.25rem; margin-top: 2.2rem; border-bottom: 2px solid ${INKS.accent} } h3 { font-size: 1rem; margin: 1.4rem 0 .3rem }
table { border-collapse: collapse; margin: 1rem 0; min-width: 45% }
figure { margin: 1rem 0 } svg { display: block; max-width: 100% }
caption, figcaption { text-align: left; font-weight: 600; padding-bottom: .3rem }
th, td { padding: .25rem .6rem; border-bottom: 1px solid ${INKS.grid}; text-align: left; vertical-align: top; overflow-wrap: anywhere }
th { font-size: .85em; color: ${INKS.muted}; overflow-wrap: break-word }
.figure { text-align: right; font-variant-numeric: tabular-nums; overflow-wrap: break-word }
.marked, .total td { font-weight: 650 } .marked { background: #e7f0f0; print-color-adjust: exact }
.short, .allocation span { white-space: nowrap }
.allocation { width: 100%; font-size: .9em } .allocation th, .allocation td { padding: .2rem .4rem; border: 1px solid ${INKS.grid} }
.allocation caption { font-size: 1.1em } .allocation th { font-size: 1em } .counts td, .counts th + th { text-align: center }
@page { margin: 16mm }
@media print { body { font-size: 9.5pt; margin: 0; max-width: none } h2, h3, caption { break-after: avoid } tr, figure { break-inside: avoid }
  .wide, .allocation { font-size: 7.5pt } .wide th, .wide td { padding: .2rem .3rem } .short { white-space: normal; overflow-wrap: normal } }
`;

function tableHtml(table: TableBlock, format: (amount: number) => string): string {
  // Several columns of such amounts squeeze the text beside them, and fit a printed page only in smaller type.
  const isWide = table.rows.some((row) =>
    row.some((cell) => typeof cell === 'number' && cell >= WIDE_AMOUNT),
  );
  const cellsOf = (row: readonly Cell[], tag: 'th' | 'td'): string =>
    row
      .map((cell, column) => {
        const classes = [
          column >= table.textColumns && 'figure',
          tag === 'td' && isWide && staysOnOneLine(table, cell, column) && 'short',
          tag === 'td' && isMarked(table, row, column) && 'marked',
        ]
          .filter(Boolean)
          .join(' ');
        return `<${tag}${classes && ` class="${classes}"`}>${typeof cell === 'number' ? format(cell) : escaped(cell ?? '–')}</${tag}>`;
      })
      .join('');
  const rows = table.rows.map(
    (row, index) =>
      `<tr${table.endsInTotal && index === table.rows.length - 1 ? ' class="total"' : ''}>${cellsOf(row, 'td')}</tr>`,
  );
  return `<table${isWide ? ' class="wide"' : ''}><caption>${escaped(table.title)}</caption><thead><tr>${cellsOf(table.head, 'th')}</tr></thead><tbody>\n${rows.join('\n')}</tbody></table>`;
}

function paymentsHtml(winners: readonly Winner[], money: Money): string {
  const all = winners.length <= WINNERS_A_CHART;
  const shown = all ? winners : winners.toSorted((a, b) => b.value - a.value).slice(0, WINNERS_A_CHART);
  const drawing = drawPayments({ winners, shown, colourOf: () => INKS.accent }, money, INKS);
  return figureHtml(
    all ? drawing : { ...drawing, title: `${drawing.title}, for the ${shown.length} winners who bid most` },
  );
}

function sectionHtml({ title, decimals, exact, blocks }: Section, currency: string): string {
  const [format, money] = [amountFormat(decimals, exact ? 100 : decimals), moneyIn(currency, decimals)];
  const blockHtml = (block: ReportBlock): string => {
    if (block.kind === 'payments') return paymentsHtml(block.winners, money);
    if (block.kind === 'allocation') return allocationHtml(block.tables[0]);
    if (block.kind === 'polygon') return figureHtml(drawPolygon(block, money, INKS));
    if (block.kind === 'table') return tableHtml({ ...block, rows: block.briefRows ?? block.rows }, format);
    if (block.kind === 'heading') return `<h3>${escaped(block.text)}</h3>`;
    return block.kind === 'text' ? `<p>${escaped(sentenceOf(block, format))}</p>` : '';
  };
  return `<section><h2>${escaped(title)}</h2>\n${withLegend(blocks).map(blockHtml).join('\n')}</section>`;
}

/** One page that loads nothing and runs nothing. */
export function reportHtml({ title, currency, sections }: Report): string {
  return `<!doctype html>
<html lang="en"><head><meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<meta name="viewport" content="width=device-width">
<title>${escaped(title)}</title><style>${STYLE}</style></head>
<body><main><h1>${escaped(title)}</h1>${currency && `<p>Amounts are in ${escaped(currency)}.</p>`}
${sections.map((section) => sectionHtml(section, currency)).join('\n')}
</main></body></html>
`;
}
