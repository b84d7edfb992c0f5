// What an analysis or a report says, in a form that the page, the terminal and the exported files all show.
import type { Cell } from './csvText.ts';
import type { Scenario } from './scenario.ts';

export type Point = readonly [x: number, y: number];

/** A number among `parts`, or in a cell, is an amount of money. Null is one that is not established. */
export interface TextBlock {
  readonly kind: 'text';
  readonly parts: readonly (string | number)[];
}

export interface TableBlock {
  readonly kind: 'table';
  readonly title: string;
  readonly head: readonly string[];
  readonly rows: readonly (readonly Cell[])[];
  /** How many columns hold text, before the figures. */
  readonly textColumns: number;
  /** Marks the cells that differ from the first figure of their row. */
  readonly marksDifferences?: boolean;
  readonly endsInTotal?: boolean;
}

export interface PolygonBlock {
  readonly kind: 'polygon';
  readonly axes: readonly [string, string];
  readonly corners: readonly Point[];
  readonly chosen: Point;
  readonly vcg: Point;
}

export interface LinesBlock {
  readonly kind: 'lines';
  readonly title: string;
  readonly axis: string;
  readonly series: readonly { readonly name: string; readonly points: readonly Point[] }[];
}

export type Block =
  | TextBlock
  | TableBlock
  | PolygonBlock
  | LinesBlock
  | { readonly kind: 'heading'; readonly text: string }
  | { readonly kind: 'scenario'; readonly scenario: Scenario };

export interface Document {
  readonly title: string;
  /** As many as the bids have. A project's own precision overrides it. */
  readonly decimals: number;
  readonly blocks: readonly Block[];
}

/** For a template: say`${name} pays ${amount}.` */
export function say(texts: TemplateStringsArray, ...values: (string | number)[]): TextBlock {
  return {
    kind: 'text',
    parts: texts
      .flatMap((text, index) => [text, ...values.slice(index, index + 1)])
      .filter((part) => part !== ''),
  };
}

export function heading(text: string): Block {
  return { kind: 'heading', text };
}

export function sentenceOf({ parts }: TextBlock, format: (amount: number) => string): string {
  return parts.map((part) => (typeof part === 'number' ? format(part) : part)).join('');
}

export function isMarked(
  { marksDifferences, textColumns }: TableBlock,
  row: readonly Cell[],
  column: number,
): boolean {
  return marksDifferences === true && column > textColumns && row[column] !== row[textColumns];
}
