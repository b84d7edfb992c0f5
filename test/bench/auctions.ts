import { readFileSync } from 'node:fs';
import path from 'node:path';
import { generateAuction } from '../../main/generators/generators.ts';
import { readAuctionFile, writeAuctionFile } from '../../main/workbench/files/auctionFiles.ts';
import { hasReference, REFERENCE, scratchFolder } from '../support/product.ts';

export const HARD = [
  'decay-100x1000-a',
  'decay-100x1000-b',
  'decay-100x1000-c',
  'L3-64x500',
  'L6-100x1000',
  'L7-64x500',
  'arbitrary-64x500',
];

/** Files of the reference benchmark set, with their known answers. None where that is absent. */
export async function referenceAuctions(names) {
  if (!hasReference) return [];
  const answers = JSON.parse(readFileSync(path.join(REFERENCE, 'expected.json'), 'utf8'));
  const auctions = names.map(async (name) => {
    const file = path.join(REFERENCE, 'benchmark', `${name}.txt`);
    const { welfare, coreRevenue } = answers[`benchmark/${name}.txt`] ?? {};
    return {
      name,
      file,
      auction: (await readAuctionFile(file)).auction,
      known: { welfare, revenue: coreRevenue },
    };
  });
  return Promise.all(auctions);
}

export function generatedAuctions(scratch, recipes) {
  const auctions = recipes.map(async ([distribution, sizes, parameters, seed]) => {
    const name = `${distribution} ${Object.values(sizes).join('x')}${seed ? `, seed ${seed}` : ''}`;
    const file = scratch.file(`${name}.json`);
    const auction = generateAuction(distribution, sizes, parameters, seed ?? 1);
    await writeAuctionFile(file, auction);
    return { name, file, auction, known: {} };
  });
  return Promise.all(auctions);
}

export async function withScratch(work) {
  if (!hasReference) console.log('The reference auctions are absent, so only generated ones are run.');
  const scratch = scratchFolder();
  try {
    await work(scratch);
  } finally {
    scratch.remove();
  }
}
