// What an analysis or a report says, in a form that the page, the terminal and the exported files all show.
import type { Scenario } from '../auction/scenario.ts';
import type { Cell } from '../text/csvText.ts';

export type Point = readonly [x: number, y: number];

export type Interval = readonly [low: number, high: number];
export type Unit = 'percent' | 'number';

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
  /** The rows, by their first cells, that always differ, and so are never marked. */
  readonly unmarked?: readonly string[];
  readonly endsInTotal?: boolean;
  /** Its amounts are differences, and those above zero get a plus sign. */
  readonly signed?: boolean;
  /** What it exports, with the headings first, if its cells hold figures that cannot be read back as numbers. */
  readonly data?: readonly (readonly Cell[])[];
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
  /** The unit of the vertical axis. It is money if left out. */
  readonly unit?: Unit;
  /** Whether the horizontal axis is logarithmic. */
  readonly logarithmic?: boolean;
  /** A place on that axis to draw a line at. */
  readonly marker?: number;
  readonly series: readonly {
    readonly name: string;
    readonly points: readonly Point[];
    /** Of confidence, by point. */
    readonly intervals?: readonly Interval[];
    /** A second line in the same colour. */
    readonly bound?: readonly Point[];
  }[];
}

export interface IntervalsBlock {
  readonly kind: 'intervals';
  readonly title: string;
  readonly unit: Unit;
  readonly rows: readonly Readonly<{ label: string; mean: number; interval: Interval }>[];
}

/** A graph whose nodes have their places, in pixels. */
export interface DiagramBlock {
  readonly kind: 'diagram';
  readonly title: string;
  /** How to read it. */
  readonly key: string;
  /** What the colours mean, if they have names. */
  readonly groups: readonly string[];
  readonly nodes: readonly Readonly<{ at: Point; label: string; detail: string; group: number }>[];
  readonly edges: readonly Readonly<{ from: number; to: number; dashed: boolean }>[];
}

export type Block =
  | TextBlock
  | TableBlock
  | PolygonBlock
  | LinesBlock
  | IntervalsBlock
  | DiagramBlock
  | { readonly kind: 'heading'; readonly text: string }
  | { readonly kind: 'scenario'; readonly scenario: Scenario };

export interface Document {
  readonly title: string;
  /** As many as the bids have. A project's own precision overrides it. */
  readonly decimals: number;
  /** What it is about, such as a scenario's changes. Like `caveats`, it is shown first, and is never stored. */
  readonly preface?: readonly string[];
  readonly caveats?: readonly string[];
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

export function amountIn({ signed }: TableBlock, amount: number, format: (amount: number) => string): string {
  const text = format(amount);
  return signed && amount > 0 && /[1-9]/.test(text) ? `+${text}` : text;
}

/** Heads the columns of a comparison's tables with these titles. */
export function retitled(blocks: readonly Block[], titles: readonly string[]): Block[] {
  return blocks.map((block) =>
    block.kind === 'table' && block.head.length === titles.length + 1
      ? { ...block, head: [block.head[0], ...titles] }
      : block,
  );
}

const LONGEST_UNBROKEN = 24;

/** Short text, such as a role or an id, must not be squeezed into a narrow column by a long package beside it. */
export function staysOnOneLine({ textColumns }: TableBlock, cell: Cell, column: number): boolean {
  return column < textColumns && typeof cell === 'string' && cell.length <= LONGEST_UNBROKEN;
}

export function isMarked(
  { marksDifferences, unmarked, textColumns }: TableBlock,
  row: readonly Cell[],
  column: number,
): boolean {
  if (!marksDifferences || unmarked?.includes(String(row[0]))) return false;
  return column > textColumns && row[column] !== row[textColumns];
}
