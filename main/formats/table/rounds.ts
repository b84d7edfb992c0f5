// A table with a column of rounds is the history of a clock auction.
import { highestAmong, repeatsNote } from '../../../shared/auction/bidHistory.ts';
import { noteTaken } from '../format.ts';
import type { Draft, ReadContext } from '../format.ts';
import { textOf } from './grid.ts';
import type { Table } from './table.ts';
import { wordsOf } from './titles.ts';

const ROUND = /^((clock|auction|bid|bidding) ?)?(round|rnd|runde)( ?(no|nr|num|number|id))?$/;

export function isRoundColumn({ titles, chosen }: Table, column: number): boolean {
  return !chosen.has(column) && ROUND.test(wordsOf(titles[column] ?? ''));
}

function withRounds(draft: Draft, { body }: Table, column: number): Draft {
  const rounds = new Map(body.map((row) => [row.line, textOf(row, column)]));
  return { ...draft, rounds: draft.lines?.map((line) => rounds.get(line) ?? '') };
}

/** Keeps each bidder's highest bid on a package. A bidder that drops out bids nothing for nothing, which is no bid. */
export function withoutRepeats(draft: Draft, table: Table, context: ReadContext): Draft {
  const roundColumn = table.titles.findIndex((_, column) => isRoundColumn(table, column));
  const isHistory = roundColumn >= 0;
  const { repeats = isHistory ? 'highest' : undefined } = context.options;
  if (repeats) noteTaken(context, { repeats });
  if (repeats !== 'highest') return isHistory ? withRounds(draft, table, roundColumn) : draft;
  const { auction, lines = [] } = draft;
  const { bids } = auction;
  const kept = highestAmong(bids).filter((index) => bids[index].items.length > 0 || bids[index].price > 0);
  context.findings.note(...repeatsNote(bids.length - kept.length));
  return {
    auction: { ...auction, bids: kept.map((index) => bids[index]) },
    lines: kept.map((index) => lines[index]),
  };
}
