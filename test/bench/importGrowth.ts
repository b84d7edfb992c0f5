import assert from 'node:assert/strict';
import { scratchFolder, startApp } from '../support/product.ts';
import { rawRow, rawWorkbook } from '../support/workbooks.ts';
import { peakMegabytes, printRow, secondsOf } from './measure.ts';

const SIZES = [100_000, 1_000_000];
const GOODS = 10_000;
const HEADER = ['Bidder', 'Package', 'Price'];

/** Four goods a bid, and ten bids a bidder. */
const bidsOf = (count) =>
  Array.from({ length: count }, (_, bid) => ({
    bidder: Math.floor(bid / 10),
    goods: [0, 1, 2, 3].map((part) => ((bid * (7919 + 6 * part)) % (GOODS / 4)) + (part * GOODS) / 4),
    price: ((bid * 31) % 99_991) / 4,
  }));
const cellsOf = ({ bidder, goods, price }) => [`P${bidder}`, goods.join('+'), price];

const FORMATS = {
  CATS: (bids) =>
    `goods ${GOODS}\n${bids.map(({ bidder, goods, price }, id) => `${id} ${price} ${goods.join(' ')} ${GOODS + bidder} #\n`).join('')}`,
  CSV: (bids) => [HEADER, ...bids.map(cellsOf)].join('\n'),
  xlsx: (bids) => rawWorkbook([HEADER, ...bids.map(cellsOf)].map(rawRow).join('')),
  JSON: (bids) =>
    JSON.stringify({
      goods: Array.from({ length: GOODS }, (_, good) => ({ name: `G${good}` })),
      bidders: Array.from(
        Map.groupBy(bids, (bid) => bid.bidder),
        ([bidder, own]) => ({
          name: `P${bidder}`,
          bids: own.map(({ goods, price }) => ({
            goods: Object.fromEntries(goods.map((good) => [`G${good}`, 1])),
            price,
          })),
        }),
      ),
    }),
};

/** The page's request to a freshly started application, up to the saved project. */
export async function benchImportGrowth() {
  printRow('Import, 10,000 goods', ['100,000 bids', '1,000,000 bids', 'growth']);
  for (const [format, write] of Object.entries(FORMATS)) {
    const figures = [];
    for (const size of SIZES) {
      const base64 = Buffer.from(write(bidsOf(size))).toString('base64');
      const scratch = scratchFolder();
      const app = await startApp(scratch.folder);
      try {
        const seconds = await secondsOf(() => app.call('auctions.import', { fileName: format, base64 }));
        figures.push([seconds, peakMegabytes(app.pid)]);
        assert.equal((await app.call('app.state')).project.auctions[0].bids, size);
      } finally {
        await app.stop();
        scratch.remove();
      }
    }
    printRow(format, [
      ...figures.map(([seconds, megabytes]) => `${seconds.toFixed(1)} s, ${megabytes.toFixed(0)} MB`),
      figures[1].map((figure, index) => `${(figure / figures[0][index]).toFixed(1)}×`).join(', '),
    ]);
  }
}
