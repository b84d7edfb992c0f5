import { amountIn, sentenceOf } from '../../../shared/document/document.ts';
import type { Block, Document } from '../../../shared/document/document.ts';
import { amountFormat } from '../../../shared/numbers/amounts.ts';
import { tableRoundingNote } from '../../../shared/outcome/rounding.ts';
import { printable, printableJson } from '../../../shared/text/printable.ts';
import { tableText } from './tableText.ts';

const WIDTH = { sentence: 100, cell: 34 };

export function wrapped(text: string, width: number): string {
  return printable(text).replace(new RegExp(`(?=.{${width + 1}})(.{1,${width}}) `, 'gu'), '$1\n');
}

/** Charts are left out, as each comes with its table. */
export function documentText({ title, decimals, preface = [], caveats = [], blocks }: Document): string {
  const format = amountFormat(decimals);
  const textOf = (block: Block): string[] => {
    if (block.kind === 'text') return [wrapped(sentenceOf(block, format), WIDTH.sentence)];
    if (block.kind === 'heading') return [printable(block.text)];
    if (block.kind === 'scenario') return [`As a scenario: ${printableJson(block.scenario)}`];
    if (block.kind !== 'table') return [];
    const rows = [block.head, ...block.rows].map((row) =>
      row.map((cell) =>
        typeof cell === 'number' ? amountIn(block, cell, format) : wrapped(cell ?? '–', WIDTH.cell),
      ),
    );
    const note = tableRoundingNote(block, format);
    return [
      `${printable(block.title)}\n${tableText(rows, block.textColumns)}`,
      ...(note ? [wrapped(note, WIDTH.sentence)] : []),
    ];
  };
  const opening = [...preface, ...caveats].map((sentence) => wrapped(sentence, WIDTH.sentence));
  return [printable(title), ...opening, ...blocks.flatMap(textOf)].join('\n\n');
}
