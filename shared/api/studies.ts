import * as z from 'zod';
import type { RhoEstimate } from '../mechanisms/consensus/influence.ts';
import type { AllocationCurve } from '../mechanisms/monotone/curve.ts';
import type { Progress } from '../outcome/outcome.ts';
import { SEED } from '../parameters/commonParameters.ts';
import { within } from '../parameters/parameterSchemas.ts';
import type { SavedStudy, StudySummary } from '../studies/studies.ts';

import { auctionId, runId, runIds, takes, ticket } from './takes.ts';

/** The handler checks the rest of the question against its study's fields. */
export const STUDY_REQUEST = { auctionId, runIds, question: z.looseObject({ kind: z.string() }) };

export const STUDIES_API = {
  'inquiries.curve': takes({ ticket, runId, bid: z.string() }).gives<AllocationCurve>(),
  'inquiries.rho': takes({ ticket, auctionId, seed: within(SEED) }).gives<RhoEstimate>(),
  'inquiries.progress': takes({ ticket }).gives<Progress | null>(),
  'inquiries.cancel': takes({ ticket }).gives<null>(),

  'studies.ask': takes({ ticket, ...STUDY_REQUEST }).gives<SavedStudy>(),
  'studies.list': takes({ auctionId }).gives<readonly StudySummary[]>(),
  'studies.get': takes({ id: z.int() }).gives<SavedStudy>(),
  'studies.delete': takes({ id: z.int() }).gives<null>(),
};
