import { scenarioSchema } from '../scenarioSchema.ts';

import { auctionId, scenarioId, takes } from './takes.ts';

export const SCENARIOS_API = {
  'scenarios.create': takes({ auctionId, scenario: scenarioSchema }).gives<{ scenarioId: string }>(),
  'scenarios.update': takes({ scenarioId, scenario: scenarioSchema }).gives<null>(),
  'scenarios.delete': takes({ scenarioId }).gives<null>(),
};
