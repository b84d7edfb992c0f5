import { LANGUAGES } from '../auction/auction.ts';
import type { Bid, Good } from '../auction/auction.ts';
import type { DecimalMark } from '../numbers/numberText.ts';

export const COLUMN_ROLES = [
  'bidder',
  'price',
  'unit-price',
  'package',
  'good',
  'units',
  'id',
  'language',
  'exclusive',
  'ignore',
] as const;
export type ColumnRole = (typeof COLUMN_ROLES)[number];

export const SEPARATORS = { comma: ',', semicolon: ';', tab: '\t', bar: '|' } as const;

export const FORMATS = ['csv', 'xlsx', 'json', 'cats', 'sats', 'plain'] as const;
export type Format = (typeof FORMATS)[number];

export const TABLE_LAYOUTS = [
  'row-per-bid',
  'row-per-good',
  'row-per-good-summed',
  'bidders-by-packages',
  'packages-by-bidders',
] as const;
export type TableLayout = (typeof TABLE_LAYOUTS)[number];

/** What the numbers on a line of a plain list are. */
export const LIST_LAYOUTS = [
  'price-goods',
  'bidder-price-goods',
  'price-size-goods',
  'price-goods-end',
  'goods-price',
] as const;
export type ListLayout = (typeof LIST_LAYOUTS)[number];

/** These part a package at all of + , ; and |, at one of them, or nowhere. */
export const SOLE_SEPARATORS = ['usual', 'plus', 'comma', 'semicolon', 'bar', 'none'] as const;
export type SoleSeparator = (typeof SOLE_SEPARATORS)[number];

/** These may part goods besides, and may as well be part of a name. */
export const EXTRA_SEPARATORS = ['space', 'and', 'slash', 'dash', 'marks', 'letters', 'joined'] as const;
export type ExtraSeparator = (typeof EXTRA_SEPARATORS)[number];

export const GOODS_SEPARATORS = [...SOLE_SEPARATORS, ...EXTRA_SEPARATORS] as const;
export type GoodsSeparator = (typeof GOODS_SEPARATORS)[number];

/** Ways to write a package without naming each good in full: 1-3, 2A, Lots 1+2, All, and 011. */
export const SHORTHANDS = ['ranges', 'counts', 'prefixes', 'all', 'indicators'] as const;
export type Shorthand = (typeof SHORTHANDS)[number];

export const ROW_ROLES = ['bid', 'ignore'] as const;
export type RowRole = (typeof ROW_ROLES)[number];

/** The corrections that are one of a few words. */
export const WORD_OPTIONS = {
  format: FORMATS,
  layout: [...TABLE_LAYOUTS, ...LIST_LAYOUTS],
  language: LANGUAGES,
  names: ['same', 'distinct'],
  fillDown: ['yes', 'no'],
  emptyBids: ['keep', 'skip'],
  merged: ['each', 'first'],
  hiddenRows: ['read', 'skip'],
  repeats: ['highest', 'all'],
  kind: ['sale', 'tender'],
} as const;
export type WordOption = keyof typeof WORD_OPTIONS;
type Words = { [Key in WordOption]?: (typeof WORD_OPTIONS)[Key][number] };

export const ENCODINGS: Readonly<Record<string, string>> = {
  'utf-8': 'UTF-8',
  'utf-16le': 'UTF-16',
  'utf-16be': 'UTF-16, big-endian',
  'windows-1252': 'Windows-1252 (Western)',
  'windows-1250': 'Windows-1250 (Central European)',
  'windows-1251': 'Windows-1251 (Cyrillic)',
  'windows-1253': 'Windows-1253 (Greek)',
  'windows-1254': 'Windows-1254 (Turkish)',
  'windows-1255': 'Windows-1255 (Hebrew)',
  'windows-1256': 'Windows-1256 (Arabic)',
  'windows-1257': 'Windows-1257 (Baltic)',
  macintosh: 'Mac Roman',
  cp850: 'DOS 850 (Western)',
  'koi8-r': 'KOI8-R (Cyrillic)',
  shift_jis: 'Shift JIS (Japanese)',
  gb18030: 'GB 18030 (Chinese)',
  big5: 'Big5 (Chinese)',
  'euc-kr': 'EUC-KR (Korean)',
};

/** The user's corrections, named as the command line's flags are. What is left out is detected. */
export interface ReadOptions extends Readonly<Words> {
  readonly sheet?: string;
  readonly encoding?: string;
  readonly separator?: string;
  readonly decimal?: DecimalMark;
  /** From 1, or 0 where there is no header. */
  readonly headerRow?: number;
  /** A column is its title, its letter, or its index from 0. */
  readonly column?: readonly (readonly [column: string | number, role: ColumnRole])[];
  /** A range of lines, with both ends included. */
  readonly row?: readonly (readonly [first: number, last: number, role: RowRole])[];
  readonly goodsSeparator?: GoodsSeparator | readonly GoodsSeparator[];
  readonly shorthand?: readonly (readonly [shorthand: Shorthand, isUsed: boolean])[];
  /** Null stands for every good whose supply is not stated. */
  readonly supply?: readonly (readonly [good: string | null, units: number])[];
}

export type ReadOption = keyof ReadOptions;

/** How a file was taken. A reader fills it in as it goes, so that a refused file can be corrected too. */
export interface Layout {
  /** In words, such as "an Excel workbook". */
  format?: string;
  /** What was taken for each of these corrections, where the file gave occasion for it. */
  taken?: Words;
  shorthands?: Partial<Record<Shorthand, boolean>>;
  /** The corrections that mean something for this format. */
  takes?: readonly ReadOption[];
  sheets?: readonly string[];
  sheet?: string;
  encoding?: string;
  separator?: string;
  decimal?: DecimalMark;
  headerRow?: number;
  goodsSeparator?: ReadOptions['goodsSeparator'];
  roles?: readonly ColumnRole[];
  /** Of a wide table: the first goods, and the columns that are not goods. */
  shownColumns?: readonly number[];
  /** The table's first rows from its header on, in the shown columns. */
  rows?: readonly { readonly line: number; readonly cells: readonly string[] }[];
  /** The goods of which a bid wants several and the file states no supply, with the most that one wants. */
  unsupplied?: readonly (readonly [good: string, asked: number])[];
}

/** One way to read a file. */
export interface Choice {
  readonly label: string;
  /** The corrections that choose it, to be added with `withAnswer`. */
  readonly answer: ReadOptions;
  /** What the row in question then says. */
  readonly example?: string;
}

/** What a file leaves open, and only the user can say. */
export interface Question {
  readonly text: string;
  readonly choices: readonly Choice[];
}

/** A later entry of a list overrules an earlier one, so an answer's entries go last. */
export function withAnswer(options: ReadOptions, answer: ReadOptions): ReadOptions {
  const lists = (['column', 'row', 'shorthand', 'supply'] as const)
    .filter((key) => answer[key] !== undefined)
    .map((key) => [key, [...(options[key] ?? []), ...(answer[key] ?? [])]]);
  return { ...options, ...answer, ...(Object.fromEntries(lists) as ReadOptions) };
}

export interface ImportPreview {
  readonly layout: Layout;
  /** With the text of each question. */
  readonly problems: readonly string[];
  readonly questions: readonly Question[];
  /** The corrections that would settle a problem. */
  readonly asks: readonly ReadOption[];
  readonly warnings: readonly string[];
  /** Null where there are problems. */
  readonly understood: {
    readonly goods: number;
    readonly bidders: number;
    readonly bids: number;
    readonly firstGoods: readonly Good[];
    readonly firstBids: readonly Bid[];
  } | null;
}

/** As a spreadsheet names it: A for 0, AA for 26. */
export function columnLetter(index: number): string {
  return (
    (index < 26 ? '' : columnLetter(Math.floor(index / 26) - 1)) + String.fromCharCode(65 + (index % 26))
  );
}
