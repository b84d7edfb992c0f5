import { isAssignment, isTender } from '../../shared/auction/auction.ts';
import type { Auction } from '../../shared/auction/auction.ts';
import type { Layout, ReadOption, ReadOptions } from '../../shared/input/importing.ts';
import type { Findings } from './findings.ts';

/** The auction that a file holds under one set of corrections. It may still have faults. */
export interface Draft {
  readonly auction: Auction;
  /** The line on which each bid starts. JSON gives none. */
  readonly lines?: readonly number[];
  /** Of each bid, as a table's Round column has it. It is given only where every row was kept. */
  readonly rounds?: readonly string[];
}

export interface Reading extends Draft {
  /** Each assumption that the reader made. */
  readonly warnings: readonly string[];
}

/** The names of the auction that a table is pasted into or added to. The reader keeps them whole and as spelt. */
export interface KnownNames {
  readonly goods: readonly string[];
  readonly bidders: readonly string[];
  /** The assignment stage that the table has bids for. */
  readonly stage?: Auction;
  readonly kind?: 'tender';
}

export function namesKnownIn(auction: Auction): KnownNames {
  const namesOf = (rows: readonly { readonly name: string }[]): string[] => rows.map(({ name }) => name);
  return {
    goods: namesOf(auction.goods),
    bidders: namesOf(auction.bidders),
    ...(isAssignment(auction) && { stage: auction }),
    ...(isTender(auction) && { kind: 'tender' }),
  };
}

export interface FileContext {
  /** The name to give the auction if the file gives it none. */
  readonly name: string;
  readonly options: ReadOptions;
  readonly layout: Layout;
  readonly known?: KnownNames;
}

export interface ReadContext extends FileContext {
  readonly findings: Findings;
  /** The language among the options is a tender's usual one, which the user did not give. */
  readonly isLanguageAssumed?: boolean;
}

/** Reads an opened file. It is called again for each reading that has to be weighed. */
export type Read = (context: ReadContext) => Draft;

export interface Reader<Content = string> {
  /** The format's name as messages give it. */
  readonly format: string;
  /** The corrections that apply to it, other than the format and the encoding. */
  readonly takes: readonly ReadOption[];
  /** Does the work that all readings share. */
  open(content: Content, context: FileContext): Read | Promise<Read>;
}

/** Records what was taken for a correction, so that the preview shows its field. */
export function noteTaken({ layout }: FileContext, taken: Layout['taken']): void {
  layout.taken = { ...layout.taken, ...taken };
}
