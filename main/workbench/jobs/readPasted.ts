import type { Layout, ReadOptions } from '../../../shared/input/importing.ts';
import type { PastedBids } from '../../../shared/input/pastedBids.ts';
import type { KnownNames } from '../../formats/format.ts';
import { readAuction } from '../../formats/formats.ts';
import { FileProblems } from '../../formats/problems.ts';

const NOTHING: PastedBids = {
  bids: [],
  goods: [],
  bidders: [],
  roles: [],
  warnings: [],
  problems: [],
  questions: [],
  isCorrectable: false,
};

/** Reads text that is pasted into an auction's bids as an import would read it. It changes nothing. */
export async function readPasted(text: string, options: ReadOptions, known: KnownNames): Promise<PastedBids> {
  const layout: Layout = {};
  try {
    const given = { ...options, encoding: 'utf-8' };
    const { auction, warnings, lines } = await readAuction(Buffer.from(text), 'Pasted', given, layout, known);
    const { goods, bidders } = auction;
    const bids = auction.bids.map((bid, index) => ({ ...bid, line: lines?.[index] }));
    return { ...NOTHING, bids, goods, bidders, roles: layout.roles ?? [], warnings };
  } catch (error) {
    if (!(error instanceof FileProblems)) throw error;
    const { problems, questions, asks } = error;
    return { ...NOTHING, problems, questions, isCorrectable: asks.length > 0 };
  }
}
