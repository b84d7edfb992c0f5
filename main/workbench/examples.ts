import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import type { Auction } from '../../shared/auction.ts';
import { DEFAULT_SEED } from '../../shared/commonParameters.ts';
import type { RunSettings } from '../../shared/project.ts';
import { readAuction } from '../formats/formats.ts';
import { DEFAULT_MECHANISM } from '../mechanisms/mechanisms.ts';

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
      // Read whole: to give a descriptor for a file in its archive, Electron makes a temporary copy.
      const { auction } = await readAuction(readFileSync(path.join(folder, name)), name);
      const id = path.parse(name).name;
      const run = { mechanism: DEFAULT_MECHANISM, parameters: {}, seed: DEFAULT_SEED, ...OTHER_RUNS[id] };
      return { id, lesson: auction.notes.split(/(?<=\.) /)[0], auction, run };
    });
  return Promise.all(examples);
}
