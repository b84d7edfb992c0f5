import * as z from 'zod';
import { AUCTION_KINDS, UNSOLD_PLACES } from '../auction/auction.ts';
import { auctionPatchSchema } from '../auction/auctionSchema.ts';
import type { PackedAuction } from '../auction/packedAuction.ts';
import type { ImportPreview } from '../input/importing.ts';
import { FILE_TO_READ, readOptionsSchema } from '../input/importingSchema.ts';
import type { PastedBids } from '../input/pastedBids.ts';
import { BID_COUNT, BIDDER_COUNT, GOOD_COUNT, SEED } from '../parameters/commonParameters.ts';
import type { GenerationPreview } from '../parameters/generation.ts';
import type { Guarantee } from '../parameters/parameters.ts';
import { parameterValuesSchema, within } from '../parameters/parameterSchemas.ts';
import { auctionId, index, runId, takes } from './takes.ts';

export interface Added {
  readonly auctionId: string;
  readonly warnings: readonly string[];
}

const names = z.array(z.string()).readonly();

const generation = takes({
  distribution: z.string(),
  size: z.object({
    goods: within(GOOD_COUNT).optional(),
    bids: within(BID_COUNT),
    bidders: within(BIDDER_COUNT).optional(),
  }),
  parameters: parameterValuesSchema,
  seed: within(SEED),
});

export const STAGE_CHOICES = {
  goods: names.optional(),
  join: names.optional(),
  unsold: z.enum(UNSOLD_PLACES).optional(),
};

export const AUCTIONS_API = {
  'auctions.create': takes({ kind: z.enum(AUCTION_KINDS).optional() }).gives<Added>(),
  'auctions.preview': takes(FILE_TO_READ).gives<ImportPreview>(),
  'auctions.import': takes(FILE_TO_READ).gives<Added>(),
  'auctions.readPasted': takes({
    text: z.string(),
    options: readOptionsSchema,
    known: z.object({ goods: names, bidders: names }),
  }).gives<PastedBids>(),
  'auctions.generate': generation.gives<Added>(),
  'auctions.sample': generation.gives<GenerationPreview | null>(),
  'auctions.openExample': takes({ example: z.string() }).gives<{ auctionId: string; runId: number }>(),
  'auctions.duplicate': takes({ auctionId }).gives<Added>(),
  'auctions.restore': takes({ runId }).gives<Added>(),
  /** Adds the assignment stage that follows a run. */
  'auctions.assign': takes({ runId, ...STAGE_CHOICES }).gives<Added>(),
  'auctions.get': takes({ auctionId }).gives<{ auction: PackedAuction; revision: number }>(),
  /** The same with some of its goods, bidders and bids. The parts count from 0. */
  'auctions.part': takes({ auctionId, part: index }).gives<{
    auction: PackedAuction;
    revision: number;
    isLast: boolean;
  }>(),
  'auctions.edit': takes({
    auctionId,
    revision: index,
    patch: auctionPatchSchema,
  }).gives<{ revision: number }>(),
  'auctions.delete': takes({ auctionId }).gives<null>(),
  'auctions.export': takes({ auctionId, format: z.string() }).gives<{
    fileName: string;
    text: string;
    /** In place of the text, for a binary format. */
    base64?: string;
    warnings: readonly string[];
  }>(),
  'auctions.guarantees': takes({ auctionId, mechanism: z.string(), parameters: parameterValuesSchema }).gives<
    readonly Guarantee[]
  >(),
};
