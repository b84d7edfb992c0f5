import * as z from 'zod';
import { packedAuctionSchema } from '../auctionSchema.ts';
import type { AuctionSummary, Trashed } from '../project.ts';

import { auctionId, index, path, takes } from './takes.ts';

/** An auction as a window shows it, with the revision on which its edits were made. */
const unsavedEdit = z.strictObject({ auctionId, revision: index, auction: packedAuctionSchema });
export type UnsavedEdit = z.output<typeof unsavedEdit>;

const copyChoices = z.object({
  withoutRuns: z.boolean().optional(),
  anonymous: z.boolean().optional(),
  edits: z.array(unsavedEdit).readonly().optional(),
});
export type CopyChoices = z.output<typeof copyChoices>;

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
  'others.bring': takes({ path, auctionIds: z.array(auctionId).readonly(), runs: z.boolean() }).gives<{
    auctionIds: readonly string[];
  }>(),
  'trash.list': takes({}).gives<readonly TrashItem[]>(),
  'trash.restore': takes({ id: z.int() }).gives<null>(),
  'trash.empty': takes({}).gives<null>(),
};
