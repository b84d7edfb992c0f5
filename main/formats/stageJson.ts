// The JSON format of an assignment stage. One band is stated at the top of the file, and several in a list.
import * as z from 'zod';
import { bandOf, lotsIn } from '../../shared/auction/assignment/bands.ts';
import {
  bidsByBidder,
  emptyAuction,
  MAX_AMOUNT,
  MAX_UNITS,
  UNSOLD_PLACES,
} from '../../shared/auction/auction.ts';
import type { Auction, Bidder, Good, Package, UnsoldPlace } from '../../shared/auction/auction.ts';
import { withIds } from '../../shared/auction/bidIds.ts';
import type { UnnamedBid } from '../../shared/auction/bidIds.ts';
import { cleanName, validateAuction } from '../../shared/auction/validateAuction.ts';
import { InputError } from '../../shared/input/errors.ts';
import { parseWith } from '../../shared/input/parseWith.ts';
import { quote } from '../../shared/text/wording.ts';
import type { Draft, ReadContext } from './format.ts';
import { Pairs } from './jsonTree.ts';

/** The name of a band that the file gives none. */
const ONLY_BAND = 'Band';

const name = z.string().transform(cleanName);
const amount = z.number().min(0).max(MAX_AMOUNT);
const count = z.int().min(0).max(MAX_UNITS);
const unsold = z
  .enum(UNSOLD_PLACES)
  .describe('Where the blocks lie that nobody has won. The default is "together".');
const blocks = count.describe('How many blocks the band has. They count from 1.');

const bidSchema = z.strictObject({
  id: z.union([name, z.number().transform(String)], 'must be text').optional(),
  band: name.optional().describe('Needed where there are several bands.'),
  start: count.describe('The first block of the option.'),
  price: amount,
});

interface StageInFile {
  readonly name?: string;
  readonly notes: string;
  readonly band?: string;
  readonly blocks?: number;
  readonly unsold?: UnsoldPlace;
  readonly bands?: readonly {
    readonly name: string;
    readonly blocks: number;
    readonly unsold?: UnsoldPlace;
  }[];
  readonly bidders: readonly {
    readonly name: string;
    readonly lots: number | Package;
    readonly basePrice?: number;
    readonly bids: readonly z.output<typeof bidSchema>[];
  }[];
}

function fileSchemaWith(lotsByBand: z.ZodType): z.ZodType {
  const bidder = z.strictObject({
    name,
    lots: z.union(
      [count, lotsByBand],
      'must be a whole number, or give each band its number, as in {"800": 2}',
    ),
    basePrice: amount.optional().describe('What the bidder pays for its lots, from the stage before.'),
    bids: z.array(bidSchema).default([]),
  });
  return z.strictObject({
    $schema: z.string().optional(),
    kind: z.literal('assignment'),
    name: name.optional(),
    notes: z.string().default(''),
    band: name.optional().describe('The name of the one band.'),
    blocks: blocks.optional(),
    unsold: unsold.optional(),
    bands: z.array(z.strictObject({ name, blocks, unsold: unsold.optional() })).optional(),
    bidders: z.array(bidder),
  });
}

const fileSchema = fileSchemaWith(
  z
    .custom<Pairs>((value) => value instanceof Pairs)
    .transform(({ entries }): unknown => entries)
    .pipe(z.array(z.tuple([name, count]))),
) as z.ZodType<StageInFile>;

export function stageJsonSchema(): object {
  const schema = fileSchemaWith(z.record(z.string(), count)).meta({ title: 'Bidbench assignment stage' });
  return z.toJSONSchema(schema, { io: 'input', target: 'draft-7' });
}

function bandsIn(file: StageInFile): Good[] {
  if (file.bands && (file.blocks ?? file.band) !== undefined)
    throw new InputError('the stage has "bands", and so cannot have "blocks" or "band" too');
  if (!file.bands && file.blocks === undefined)
    throw new InputError('the stage needs "blocks", or "bands" if it has several');
  const bands = file.bands ?? [{ name: file.band ?? ONLY_BAND, blocks: file.blocks ?? 0, unsold: undefined }];
  return bands.map((band) => ({
    name: band.name,
    supply: band.blocks,
    reserve: 0,
    unsold: band.unsold ?? file.unsold ?? 'together',
  }));
}

export function readStageJson(tree: unknown, context: ReadContext): Draft {
  const file = parseWith(fileSchema, tree, 'the stage');
  const goods = bandsIn(file);
  const onlyBand = (place: string, need: string): string => {
    if (goods.length === 1) return goods[0].name;
    throw new InputError(`${place}: there are several bands, so it must ${need}`);
  };
  const places: string[] = [];
  const bids: UnnamedBid[] = [];
  const bidders = file.bidders.map(({ name: bidder, lots, basePrice, bids: own }, index): Bidder => {
    const place = `bidders[${index}]`;
    const won = typeof lots === 'number' ? [[onlyBand(place, 'give its lots by band'), lots] as const] : lots;
    const winner: Bidder = {
      name: bidder,
      language: 'xor',
      lots: won.filter(([, count]) => count > 0),
      ...(basePrice !== undefined && { basePrice }),
    };
    own.forEach(({ id, band, start, price }, bid) => {
      places.push(`${place}.bids[${bid}] (${quote(bidder)})`);
      const named = band ?? onlyBand(places[places.length - 1], 'name its band');
      bids.push({ id, bidder, items: [[named, lotsIn(winner, named) || 1]], price: price + 0, start });
    });
    return winner;
  });
  const auction: Auction = {
    ...emptyAuction(file.name || context.name),
    kind: 'assignment',
    notes: file.notes,
    goods,
    bidders,
    bids: withIds(bids),
  };
  return { auction: validateAuction(auction, (index) => places[index], context.findings.at) };
}

/** Each band, bidder and bid has a line of its own. */
export function stageJsonText(stage: Auction): string {
  const { goods, notes } = stage;
  const isOneBand = goods.length === 1;
  const members = (object: object): string[] =>
    Object.entries(object).flatMap(([key, value]) =>
      value === undefined ? [] : `"${key}": ${JSON.stringify(value)}`,
    );
  const line = (object: object, ...more: string[]): string =>
    `{ ${[...members(object), ...more].join(', ')} }`;
  const list = (lines: readonly string[], indent: string): string =>
    lines.length === 0 ? '[]' : `[\n${indent}  ${lines.join(`,\n${indent}  `)}\n${indent}]`;
  const bidsOf = bidsByBidder(stage);
  const bidders = stage.bidders.map((bidder) => {
    const lots = isOneBand ? lotsIn(bidder, goods[0].name) : Object.fromEntries(bidder.lots ?? []);
    const bids = (bidsOf.get(bidder.name) ?? []).map((bid) =>
      line({ id: bid.id, band: isOneBand ? undefined : bandOf(bid), start: bid.start, price: bid.price }),
    );
    return line({ name: bidder.name, lots, basePrice: bidder.basePrice }, `"bids": ${list(bids, '    ')}`);
  });
  const bands = isOneBand
    ? members({ band: goods[0].name, blocks: goods[0].supply, unsold: goods[0].unsold })
    : [
        `"bands": ${list(
          goods.map((band) => line({ name: band.name, blocks: band.supply, unsold: band.unsold })),
          '  ',
        )}`,
      ];
  const head = members({ kind: 'assignment', name: stage.name, notes: notes || undefined });
  return `{\n  ${[...head, ...bands, `"bidders": ${list(bidders, '  ')}`].join(',\n  ')}\n}\n`;
}
