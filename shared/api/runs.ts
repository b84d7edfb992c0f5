import * as z from 'zod';
import type { Clash } from '../auction/mergeEdits.ts';
import type { PackedAuction } from '../auction/packedAuction.ts';
import { RUN_SETTINGS } from '../parameters/parameterSchemas.ts';
import type { ActiveRun, RunDetails, RunSummary } from '../project/project.ts';

import { auctionId, runId, takes } from './takes.ts';

const annotation = z.strictObject({ label: z.string(), note: z.string() });

export const RUNS_API = {
  'runs.start': takes({ auctionId, ...RUN_SETTINGS }).gives<{ runId: number }>(),
  'runs.startAll': takes({
    auctionIds: z.array(auctionId).readonly(),
    runs: z.array(z.strictObject(RUN_SETTINGS)).readonly(),
  }).gives<{ runIds: readonly number[] }>(),
  'runs.active': takes({}).gives<readonly ActiveRun[]>(),
  'runs.cancel': takes({ runId }).gives<null>(),
  'runs.list': takes({ auctionId }).gives<readonly RunSummary[]>(),
  'runs.get': takes({ runId }).gives<RunDetails>(),
  'runs.snapshot': takes({ runId }).gives<PackedAuction>(),
  'runs.annotate': takes({ runId, ...annotation.shape, base: annotation.optional() }).gives<Clash<
    z.output<typeof annotation>
  > | null>(),
  'runs.delete': takes({ runId }).gives<null>(),
};
