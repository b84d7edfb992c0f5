import type { ImportPreview, Layout, ReadOptions } from '../../shared/input/importing.ts';
import type { KnownNames } from './format.ts';
import { readAuction } from './formats.ts';
import { FileProblems } from './problems.ts';

const SHOWN = 5;

/** Reads the whole file as an import would, and keeps only what a person looks at. */
export async function previewAuction(
  bytes: Buffer,
  fileName: string,
  options?: ReadOptions,
  known?: KnownNames,
): Promise<ImportPreview> {
  const layout: Layout = {};
  try {
    const { auction, warnings } = await readAuction(bytes, fileName, options, layout, known);
    const { goods, bidders, bids } = auction;
    const understood = {
      goods: goods.length,
      bidders: bidders.length,
      bids: bids.length,
      firstGoods: goods.slice(0, 2 * SHOWN),
      firstBids: bids.slice(0, SHOWN),
    };
    return { layout, problems: [], questions: [], asks: [], warnings, understood };
  } catch (error) {
    if (!(error instanceof FileProblems)) throw error;
    return {
      layout,
      problems: error.problems,
      questions: error.questions,
      asks: error.asks,
      warnings: [],
      understood: null,
    };
  }
}
