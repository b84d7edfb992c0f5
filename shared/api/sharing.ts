import * as z from 'zod';
import type { AuctionSummary, Trashed } from '../project.ts';

import { auctionId, path, takes } from './takes.ts';

export const SHARING_API = {
  'project.saveCopy': takes({
    path,
    replace: z.boolean(),
    withoutRuns: z.boolean().optional(),
    anonymous: z.boolean().optional(),
  }).gives<string>(),
  'others.list': takes({ path }).gives<readonly AuctionSummary[]>(),
  'others.bring': takes({ path, auctionIds: z.array(auctionId).readonly(), runs: z.boolean() }).gives<{
    auctionIds: readonly string[];
  }>(),
  'trash.list': takes({}).gives<readonly Trashed[]>(),
  'trash.restore': takes({ id: z.int() }).gives<null>(),
  'trash.empty': takes({}).gives<null>(),
};
