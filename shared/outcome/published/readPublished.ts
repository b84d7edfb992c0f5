// Reads a published outcome: JSON with `winners`, such as a run's result, or a table.
import * as z from 'zod';
import { MAX_AMOUNT, MAX_UNITS, mergePackages } from '../../auction/auction.ts';
import type { Auction } from '../../auction/auction.ts';
import { cleanName } from '../../auction/validateAuction.ts';
import { at, InputError, messageOf } from '../../input/errors.ts';
import { parseWith } from '../../input/parseWith.ts';
import { sum } from '../../numbers/amounts.ts';
import { quote } from '../../text/wording.ts';
import { decimalsShown } from './published.ts';
import type { PublishedOutcome, PublishedRow } from './published.ts';
import { readWinnersTable } from './winnersTable.ts';

const MOST_CHARACTERS = 20_000_000;

const name = z.union([z.string(), z.number()], 'must be text').transform((text) => cleanName(String(text)));
const payment = z.number('must be an amount').min(0).max(MAX_AMOUNT);
const units = z.int().min(0).max(MAX_UNITS);

/** As pairs, since a good may be called `__proto__`. */
const goods = z.preprocess(
  (value) =>
    Array.isArray(value)
      ? value.map((good: unknown) => (Array.isArray(good) ? (good as unknown[]) : [good, 1]))
      : typeof value === 'object' && value !== null
        ? Object.entries(value)
        : value,
  z.array(z.tuple([name, units]), 'must give the units of each good, as in {"A": 2}'),
);

const fileSchema = z.object({
  winners: z.array(
    z.object({
      bidder: name,
      payment,
      bids: z.array(name).optional(),
      goods: goods.optional(),
      start: units.optional(),
      placements: z.array(z.object({ band: name, start: units, payment: payment.optional() })).optional(),
    }),
  ),
});

function readJson(text: string): PublishedOutcome {
  let tree: unknown;
  try {
    tree = JSON.parse(text);
  } catch (error) {
    throw new InputError(`it is not valid JSON (${messageOf(error)})`);
  }
  const { winners } = parseWith(fileSchema, Array.isArray(tree) ? { winners: tree } : tree, 'it');
  const rows = winners.flatMap(({ placements = [], goods: items, ...winner }, index): PublishedRow[] => {
    const row = {
      ...winner,
      place: `winners[${index}]`,
      goods: items && mergePackages([items]).filter(([, count]) => count > 0),
    };
    if (placements.length === 0) return [row];
    // The prices by band count only where they make up the winner's payment.
    const parts = placements.map((each) => each.payment ?? NaN);
    const isItemised = Math.abs(sum(parts) - winner.payment) <= 1e-12 * winner.payment;
    return placements.map(({ band, start }, part) => ({
      place: row.place,
      bidder: winner.bidder,
      band,
      start,
      payment: isItemised ? parts[part] : part === 0 ? winner.payment : undefined,
    }));
  });
  const written = Array.from(text.matchAll(/"payment"\s*:\s*([\d.e+-]+)/gi), ([, figure]) =>
    decimalsShown(figure),
  );
  return { rows, decimals: written.reduce((most, each) => Math.max(most, each), 0) };
}

export function readPublished(
  text: string,
  auction: Pick<Auction, 'goods' | 'bidders' | 'kind'>,
  source = 'the outcome',
): PublishedOutcome {
  return at(source, () => {
    if (text.length > MOST_CHARACTERS) throw new InputError('it is far too long to be a list of winners');
    const plain = text.replace(/^\uFEFF/, '').replace(/\r\n?/g, '\n');
    if (plain.trim() === '') throw new InputError('it is empty');
    const outcome = /^\s*(\{\s*["}]|\[\s*[{\]])/.test(plain)
      ? readJson(plain)
      : readWinnersTable(plain, auction);
    for (const [bidder, rows] of Map.groupBy(outcome.rows, (row) => row.bidder))
      if (rows.every((row) => row.payment === undefined))
        throw new InputError(`${rows[0].place}: ${quote(bidder)} has no payment`);
    return outcome;
  });
}
