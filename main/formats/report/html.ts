import { drawBands } from '../../../shared/document/charts/bandPlan.ts';
import { drawIntervals } from '../../../shared/document/charts/intervals.ts';
import { drawLines } from '../../../shared/document/charts/lines.ts';
import { drawPayments, WINNERS_A_CHART } from '../../../shared/document/charts/payments.ts';
import { drawPolygon } from '../../../shared/document/charts/polygon.ts';
import { sentenceOf } from '../../../shared/document/document.ts';
import { amountFormat } from '../../../shared/numbers/amounts.ts';
import { moneyIn } from '../../../shared/numbers/money.ts';
import type { Money } from '../../../shared/numbers/money.ts';
import type { Winner } from '../../../shared/outcome/outcome.ts';
import { allocationHtml } from './allocationHtml.ts';
import { escaped, figureHtml, INKS } from './markup.ts';
import { withLegend } from './report.ts';
import type { Report, ReportBlock, Section } from './report.ts';
import { tableHtml } from './tableHtml.ts';

/** `tableFit.ts` relies on the page's margins, the cells' padding and the sizes of type in print. */
const STYLE = `
body { font: 14px/1.45 system-ui, sans-serif; color: ${INKS.text}; background: ${INKS.paper}; max-width: 70rem; margin: 2rem auto; padding: 0 1rem; overflow-wrap: break-word }
h1 { font-size: 1.6rem; margin-bottom: .3rem } h2 { font-size: 1.25rem; margin-top: 1.8rem; border-bottom: 2px solid ${INKS.accent} } h3 { font-size: 1rem; margin: 1.2rem 0 .3rem }
p, ul { margin: .6rem 0; max-width: 56rem } .aside, summary { color: ${INKS.muted} } summary { margin: 1rem 0; cursor: pointer }
.caveats { padding: .4rem .8rem .4rem 1.8rem; border-left: 3px solid #b26a00; background: #fff6e5; print-color-adjust: exact; box-sizing: border-box }
.note { white-space: pre-wrap }
table { border-collapse: collapse; margin: 1rem 0; min-width: 45% } .part { width: 100% }
figure { margin: 1rem 0 } svg { display: block; max-width: 100%; overflow: visible; font-family: Helvetica, Arial, sans-serif }
caption, figcaption { text-align: left; font-weight: 600; padding-bottom: .3rem }
th, td { padding: .25em .65em; border-bottom: 1px solid ${INKS.grid}; text-align: left; vertical-align: top; overflow-wrap: normal }
th { font-size: .9em; color: ${INKS.muted}; vertical-align: bottom } .overlong { overflow-wrap: anywhere; min-width: 12em }
.wide th, .wide td { padding-inline: .5em } .widest { font-size: .93em }
.figure { text-align: right; font-variant-numeric: tabular-nums }
.marked, .total td { font-weight: 650 } .marked { background: #e7f0f0; print-color-adjust: exact }
.allocation span:not(.overlong) { white-space: nowrap }
.allocation { width: 100%; font-size: .9em } .allocation th, .allocation td { padding: .25em .5em; border: 1px solid ${INKS.grid} }
.allocation caption { font-size: 1.1em } .allocation th { font-size: 1em } .counts td, .counts th + th { text-align: center }
@page { margin: 16mm }
@media print { body { font-size: 9pt; margin: 0; padding: 0; max-width: none } h2, h3, caption { break-after: avoid } tr, figure, .brief { break-inside: avoid }
  section > :is(p, ul):has(~ table, ~ figure):not(table ~ *, figure ~ *), h3 + p:has(+ table) { break-after: avoid; break-inside: avoid }
  section:first-of-type + section { break-before: page }
  .wide, .allocation { font-size: 7.5pt } .widest { font-size: 6.75pt } .wide caption { font-size: 9pt } }
`;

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
    if (block.kind === 'bandPlan') return figureHtml(drawBands(block.bands, () => INKS.accent, INKS));
    if (block.kind === 'polygon') return figureHtml(drawPolygon(block, money, INKS));
    if (block.kind === 'lines') return figureHtml(drawLines(block, money, INKS));
    if (block.kind === 'intervals') return figureHtml(drawIntervals(block, INKS));
    if (block.kind === 'table') return tableHtml(block, format, money);
    if (block.kind === 'caveats')
      return `<ul class="caveats">${block.caveats.map((caveat) => `<li>${escaped(caveat)}</li>`).join('')}</ul>`;
    if (block.kind === 'note')
      return `<p class="note"><strong>On ${escaped(block.on)}:</strong> ${escaped(block.text)}</p>`;
    if (block.kind === 'heading') return `<h3>${escaped(block.text)}</h3>`;
    return block.kind === 'text' ? `<p>${escaped(sentenceOf(block, money.full))}</p>` : '';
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
<body><main><h1>${escaped(title)}</h1>${currency && `<p class="aside">Amounts are in ${escaped(currency)}.</p>`}
${sections.map((section) => sectionHtml(section, currency)).join('\n')}
</main></body></html>
`;
}
