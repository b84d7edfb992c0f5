import type { Bid, Good } from './auction.ts';
import type { DecimalMark } from './numberText.ts';

export const COLUMN_ROLES = [
  'bidder',
  'price',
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

/** What may stand between the goods of a package, besides + , ; and |. */
export const GOODS_SEPARATORS = ['none', 'space', 'and', 'slash', 'dash', 'letters'] as const;
export type GoodsSeparator = (typeof GOODS_SEPARATORS)[number];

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
export interface ReadOptions {
  readonly sheet?: string;
  readonly encoding?: string;
  readonly separator?: string;
  readonly decimal?: DecimalMark;
  /** From 1, or 0 where there is no header. */
  readonly headerRow?: number;
  /** A column is its title, its letter, or its index from 0. */
  readonly column?: readonly (readonly [column: string | number, role: ColumnRole])[];
  readonly goodsSeparator?: GoodsSeparator;
  /** Null stands for every good whose supply is not stated. */
  readonly supply?: readonly (readonly [good: string | null, units: number])[];
}

export type ReadOption = keyof ReadOptions;

/** How a file was taken. A reader fills it in as it goes, so that a refused file can be corrected too. */
export interface Layout {
  format?: string;
  /** The corrections that mean something for this format. */
  takes?: readonly ReadOption[];
  sheets?: readonly string[];
  sheet?: string;
  encoding?: string;
  separator?: string;
  decimal?: DecimalMark;
  headerRow?: number;
  goodsSeparator?: GoodsSeparator;
  roles?: readonly ColumnRole[];
  /** Of a wide table: the first goods, and the columns that are not goods. */
  shownColumns?: readonly number[];
  /** The table's first rows from its header on, in the shown columns. */
  rows?: readonly { readonly line: number; readonly cells: readonly string[] }[];
  /** The goods of which a bid wants several and the file states no supply, with the most that one wants. */
  unsupplied?: readonly (readonly [good: string, asked: number])[];
}

export interface ImportPreview {
  readonly layout: Layout;
  readonly problems: readonly string[];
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
