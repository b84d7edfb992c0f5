import { readFileSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { readAuctionFile } from '../main/workbench/files/auctionFiles.ts';
import { hasReference, REFERENCE } from './support/product.ts';
import { runInline } from './support/runInline.ts';

const answers = hasReference
  ? JSON.parse(readFileSync(path.join(REFERENCE, 'expected.json'), 'utf8'))
  : { 'worked/': {} };

/** The answers are rounded to six decimals, or four above a billion. */
const near = (value) => expect.closeTo(value, value > 1e9 ? 3 : 5);

describe.skipIf(!hasReference)('the reference auctions', () => {
  for (const [name, answer] of Object.entries(answers)) {
    test(name, async () => {
      const load = () => readAuctionFile(path.join(REFERENCE, name));
      if (answer.refused) return expect(load()).rejects.toThrow(answer.refused);
      const { auction } = await load();
      expect(auction.bids).toHaveLength(answer.bids);
      // Too hard to prove here, so only its reading is checked.
      if (answer.welfare === undefined) return;
      const award = await runInline(auction, answer.coreRevenue === undefined ? 'pay-as-bid' : 'core');
      expect(award.welfare).toEqual(near(answer.welfare));
      if (answer.coreRevenue === undefined) return;
      expect(award.revenue).toEqual(near(answer.coreRevenue));
      if (answer.vcgRevenue === undefined) return;
      expect(award.winners.reduce((total, winner) => total + winner.vcg, 0)).toEqual(near(answer.vcgRevenue));
      if (answer.winners) expect(award.winners).toHaveLength(answer.winners.length);
      for (const { vcg, core, ...who } of answer.winners ?? []) {
        expect(award.winners).toContainEqual(
          expect.objectContaining({ ...who, vcg: near(vcg), payment: near(core) }),
        );
      }
    });
  }
});

describe.skipIf(!hasReference)('the reference awards', () => {
  const folder = path.join(REFERENCE, 'awards');
  const awards = hasReference
    ? JSON.parse(readFileSync(path.join(folder, 'expected.json'), 'utf8'))
    : { all: {} };
  test.each(Object.entries(awards))('%s', async (name, answer) => {
    const award = await runInline((await readAuctionFile(path.join(folder, name))).auction, 'core');
    expect(award.tied).toBe(answer.tied ?? false);
    if (answer.tied) return;
    expect(award.welfare).toBe(answer.welfare);
    // These answers are rounded to whole amounts.
    expect(
      award.winners.map(({ bidder, vcg, payment }) => ({ bidder, vcg, core: Math.round(payment) })),
    ).toEqual(answer.winners);
  });
});
