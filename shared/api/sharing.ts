import * as z from 'zod';
import { packedAuctionSchema } from '../auction/auctionSchema.ts';
import type { AuctionSummary, Trashed } from '../project/project.ts';

import { auctionId, index, path, takes } from './takes.ts';

/** An auction as a window shows it, with the revision on which its edits were made. */
const unsavedEdit = z.strictObject({ auctionId, revision: index, auction: packedAuctionSchema });
export type UnsavedEdit = z.output<typeof unsavedEdit>;

const copyChoices = z.object({
  withoutRuns: z.boolean().optional(),
  anonymous: z.boolean().optional(),
  /** An anonymous copy then owes nothing to the old ids, and gives up their draws. */
  newDraws: z.boolean().optional(),
  edits: z.array(unsavedEdit).readonly().optional(),
});
export type CopyChoices = z.output<typeof copyChoices>;

const bringing = { path, auctionIds: z.array(auctionId).readonly(), runs: z.boolean() };

/** What a copy or Bring will do beyond copying, in lines for the user to read first. */
export interface TransferPreview {
  readonly changed: readonly string[];
  readonly leftOut: readonly string[];
  readonly warnings: readonly string[];
}

export interface TrashItem extends Trashed {
  /** Such as a run's mechanism and auction. It may be empty. */
  readonly detail: string;
}

export const SHARING_API = {
  'project.saveCopy': takes({ path, replace: z.boolean(), ...copyChoices.shape }).gives<string>(),
  /** Null if the auction was deleted. */
  'edits.revision': takes({ auctionId }).gives<number | null>(),
  'edits.keepBeside': takes({ edit: unsavedEdit }).gives<{ auctionId: string }>(),
  'others.list': takes({ path }).gives<readonly AuctionSummary[]>(),
  'others.bring': takes(bringing).gives<{
    auctionIds: readonly string[];
  }>(),
  'others.previewBring': takes(bringing).gives<TransferPreview & { empty: boolean }>(),
  'others.previewCopy': takes(copyChoices.shape).gives<TransferPreview>(),
  'trash.list': takes({}).gives<readonly TrashItem[]>(),
  'trash.restore': takes({ id: z.int() }).gives<null>(),
  'trash.empty': takes({}).gives<null>(),
};
