import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import type { Auction } from '../../../shared/auction/auction.ts';
import { DEFAULT_SEED } from '../../../shared/parameters/commonParameters.ts';
import type { RunSettings } from '../../../shared/project/project.ts';
import { readAuction } from '../../formats/formats.ts';
import { DEFAULT_MECHANISM } from '../../mechanisms/mechanisms.ts';
import { drawRegionalAward, REGIONAL_AWARD } from './regionalAward.ts';

export interface Example extends Pick<Auction, 'name' | 'notes'> {
  readonly id: string;
  readonly lesson: string;
  /** The question under which the Welcome screen lists it, and whether it is in view there from the start. */
  readonly question: string;
  readonly featured: boolean;
  /** Listing the examples does not call this, so a large one costs nothing until it is opened. */
  readonly load: () => Auction;
  /** The run that it opens on. */
  readonly run: RunSettings;
}

const OTHER_RUNS: Partial<Record<string, Omit<RunSettings, 'seed'>>> = {
  '13-a-freight-tender': { mechanism: 'pay-as-bid', parameters: {} },
  '10-losing-by-bidding-more': {
    mechanism: 'monotone',
    parameters: { gamma: 0.8, beta: 0.01, maxValue: 100 },
  },
};

/** Any other example is about who wins. */
const QUESTIONS = {
  'What do the winners pay?': [
    '1-vcg-outside-the-core',
    '3-zero-revenue',
    '4-reserve-methods',
    '8-fewer-bidders',
    '9-shading',
  ],
  'How does a real award work?': [
    '2-spectrum-award',
    'regional-award',
    '11-limits-of-a-real-award',
    '12-an-assignment-stage',
  ],
};
const OTHER_QUESTION = 'Which bids win?';
const FEATURED = [
  '1-vcg-outside-the-core',
  '3-zero-revenue',
  '2-spectrum-award',
  'regional-award',
  '11-limits-of-a-real-award',
  '5-bidding-languages',
  '13-a-freight-tender',
];

/** The award of real size comes third, after the small spectrum award. */
const REGIONAL_AWARD_PLACE = 2;

/** The first sentence of the notes is the lesson. */
function exampleOf(
  id: string,
  { name, notes }: Pick<Auction, 'name' | 'notes'>,
  load: () => Auction,
): Example {
  const run = { mechanism: DEFAULT_MECHANISM, parameters: {}, seed: DEFAULT_SEED, ...OTHER_RUNS[id] };
  const question = Object.entries(QUESTIONS).find(([, ids]) => ids.includes(id))?.[0] ?? OTHER_QUESTION;
  return {
    id,
    name,
    notes,
    lesson: notes.split(/(?<=\.) /)[0],
    question,
    featured: FEATURED.includes(id),
    load,
    run,
  };
}

/** The files come in the order of the numbers that start their names. */
export async function readExamples(folder: string): Promise<Example[]> {
  const fromFiles = readdirSync(folder)
    .filter((name) => name.endsWith('.json'))
    .sort((a, b) => parseInt(a) - parseInt(b))
    .map(async (name) => {
      // Read whole: to give a descriptor for a file in its archive, Electron makes a temporary copy.
      const { auction } = await readAuction(readFileSync(path.join(folder, name)), name);
      return exampleOf(path.parse(name).name, auction, () => auction);
    });
  const regionalAward = exampleOf('regional-award', REGIONAL_AWARD, drawRegionalAward);
  return (await Promise.all(fromFiles)).toSpliced(REGIONAL_AWARD_PLACE, 0, regionalAward);
}
