import { readdirSync } from 'node:fs';
import path from 'node:path';
import type { Auction } from '../../shared/auction.ts';
import { DEFAULT_SEED } from '../../shared/commonParameters.ts';
import type { RunSettings } from '../../shared/project.ts';
import { DEFAULT_MECHANISM } from '../mechanisms/mechanisms.ts';
import { readAuctionFile } from './auctionFiles.ts';

export interface Example {
  readonly id: string;
  readonly lesson: string;
  readonly auction: Auction;
  /** The run that it opens on. */
  readonly run: RunSettings;
}

const OTHER_RUNS: Partial<Record<string, Omit<RunSettings, 'seed'>>> = {
  '10-losing-by-bidding-more': {
    mechanism: 'monotone',
    parameters: { gamma: 0.8, beta: 0.01, maxValue: 100 },
  },
};

/** In the order of the numbers that start their file names. The first sentence of the notes is the lesson. */
export function readExamples(folder: string): Promise<Example[]> {
  const examples = readdirSync(folder)
    .filter((name) => name.endsWith('.json'))
    .sort((a, b) => parseInt(a) - parseInt(b))
    .map(async (name) => {
      const { auction } = await readAuctionFile(path.join(folder, name));
      const id = path.parse(name).name;
      const run = { mechanism: DEFAULT_MECHANISM, parameters: {}, seed: DEFAULT_SEED, ...OTHER_RUNS[id] };
      return { id, lesson: auction.notes.split(/(?<=\.) /)[0], auction, run };
    });
  return Promise.all(examples);
}
