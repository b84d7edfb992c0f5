import * as z from 'zod';
import { scenarioSchema } from '../auction/scenarioSchema.ts';

import { auctionId, runId, scenarioId, takes } from './takes.ts';

export const SCENARIOS_API = {
  'scenarios.create': takes({ auctionId, scenario: scenarioSchema }).gives<{ scenarioId: string }>(),
  /** Makes the scenario on the bids that the run had. `restored` names the auction that holds old ones. */
  'scenarios.createOnRun': takes({ runId, scenario: scenarioSchema }).gives<{
    scenarioId: string;
    restored?: string;
  }>(),
  /**
   * `base` is the scenario on which the edit was made. If another window has changed it since, the edit
   * becomes a scenario of its own, whose id is `keptAs`.
   */
  'scenarios.update': takes({
    scenarioId,
    scenario: scenarioSchema,
    base: z.strictObject({ auctionId, scenario: scenarioSchema }).optional(),
  }).gives<{ keptAs: string } | null>(),
  'scenarios.delete': takes({ scenarioId }).gives<null>(),
  'scenarios.broken': takes({}).gives<readonly { scenarioId: string; warnings: readonly string[] }[]>(),
};
