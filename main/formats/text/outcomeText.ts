import { decimalsFor } from '../../../shared/auction/auction.ts';
import type { Auction } from '../../../shared/auction/auction.ts';
import { sentenceOf } from '../../../shared/document/document.ts';
import { moneyIn } from '../../../shared/numbers/money.ts';
import type { OutcomeBlock } from '../../../shared/outcome/layout/blocks.ts';
import type { MechanismPart } from '../../../shared/outcome/layout/mechanismPart.ts';
import { outcomeDocument } from '../../../shared/outcome/layout/outcomeDocument.ts';
import type { RunResult } from '../../../shared/outcome/outcome.ts';
import type { Cell } from '../../../shared/text/csvText.ts';
import { printable } from '../../../shared/text/printable.ts';
import { allocationText } from './allocationText.ts';
import { wrapped } from './documentText.ts';
import { tableText, wrappedSum } from './tableText.ts';

const WIDTH = { sentence: 100, package: 40 };

function paragraph(text: string): string {
  return text.includes(' + ') ? wrappedSum(text, WIDTH.sentence) : wrapped(text, WIDTH.sentence);
}

/** A terminal leaves out the titles of an outcome's tables, whose headings say enough. */
export function outcomeText(auction: Auction, outcome: RunResult, part: MechanismPart): string {
  const money = moneyIn('', decimalsFor(auction));
  const cellText = (cell: Cell): string =>
    typeof cell === 'number' ? money.amount(cell) : wrappedSum(cell ?? 'not established', WIDTH.package);
  const textOf = (block: OutcomeBlock): string[] => {
    if (block.kind === 'text') return [paragraph(sentenceOf(block, money.amount))];
    if (block.kind === 'notice') return [printable(block.text)];
    if (block.kind === 'allocation') return [allocationText(block.tables[0])];
    if (block.kind === 'effort') {
      const stages = block.stages.map(({ name, seconds }) => [name, `${seconds.toFixed(3)} s`]);
      return [[block.counts, tableText(stages, 1)].filter(Boolean).join('\n')];
    }
    if (block.kind !== 'table') return [];
    const rows = [block.head, ...block.rows].filter((row) => row.length > 0).map((row) => row.map(cellText));
    return [tableText(rows, block.textColumns)];
  };
  return [
    printable(`${auction.name}: ${outcome.mechanism}, ${outcome.status}, ${outcome.seconds.toFixed(2)} s`),
    ...outcomeDocument({ auction, outcome, part, money, medium: 'terminal' }).flatMap(textOf),
  ].join('\n\n');
}
