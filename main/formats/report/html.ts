import { amountFormat } from '../../../shared/amounts.ts';
import type { Cell } from '../../../shared/csvText.ts';
import { isMarked, sentenceOf } from '../../../shared/document.ts';
import type { Block, TableBlock } from '../../../shared/document.ts';
import { withLegend } from './report.ts';
import type { Report, Section } from './report.ts';

const STYLE = `
body { font: 14px/1.45 system-ui, sans-serif; color: #1c2526; background: #fff; max-width: 62rem; margin: 2rem auto; padding: 0 1rem }
h1 { font-size: 1.6rem } h2 { font-size: 1.25rem; margin-top: 2.2rem; border-bottom: 2px solid #0d5c63 } h3 { font-size: 1rem; margin: 1.4rem 0 .3rem }
table { border-collapse: collapse; margin: 1rem 0; min-width: 45% }
caption { text-align: left; font-weight: 600; padding-bottom: .3rem }
th, td { padding: .25rem .6rem; border-bottom: 1px solid #d5d9d9; text-align: left; vertical-align: top; overflow-wrap: anywhere }
th { font-size: .85em; color: #4a5657; overflow-wrap: break-word }
.figure { text-align: right; font-variant-numeric: tabular-nums; overflow-wrap: break-word }
.marked, .total td { font-weight: 650 } .marked { background: #e7f0f0; print-color-adjust: exact }
@page { margin: 16mm }
@media print { body { font-size: 9.5pt; margin: 0; max-width: none } h2, h3, caption { break-after: avoid } tr { break-inside: avoid } }
`;

const escaped = (text: string): string =>
  text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);

function tableHtml(table: TableBlock, format: (amount: number) => string): string {
  const cellsOf = (row: readonly Cell[], tag: 'th' | 'td'): string =>
    row
      .map((cell, column) => {
        const classes = [
          column >= table.textColumns && 'figure',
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
  return `<table><caption>${escaped(table.title)}</caption><thead><tr>${cellsOf(table.head, 'th')}</tr></thead><tbody>\n${rows.join('\n')}</tbody></table>`;
}

function sectionHtml({ title, decimals, exact, blocks }: Section): string {
  const format = amountFormat(decimals, exact ? 100 : decimals);
  // A chart's figures are in the table that comes with it.
  const blockHtml = (block: Block): string => {
    if (block.kind === 'table') return tableHtml(block, format);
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
${sections.map(sectionHtml).join('\n')}
</main></body></html>
`;
}
