import * as z from 'zod';
import { APP_API } from './app.ts';
import { AUCTIONS_API } from './auctions.ts';
import { EXPERIMENTS_API } from './experiments.ts';
import { JOBS_API } from './jobs.ts';
import { REPORTS_API } from './reports.ts';
import { RULES_API } from './rules.ts';
import { RULE_SETS_API } from './ruleSets.ts';
import { RUNS_API } from './runs.ts';
import { SCENARIOS_API } from './scenarios.ts';
import { SHARING_API } from './sharing.ts';
import { STUDIES_API } from './studies.ts';

/** Every request that the renderer can make. It types both ends, and validates whatever arrives. */
export const API = {
  ...APP_API,
  ...AUCTIONS_API,
  ...EXPERIMENTS_API,
  ...JOBS_API,
  ...REPORTS_API,
  ...RULE_SETS_API,
  ...RULES_API,
  ...RUNS_API,
  ...SCENARIOS_API,
  ...SHARING_API,
  ...STUDIES_API,
};

export type Method = keyof typeof API;
export type InputOf<M extends Method> = z.output<(typeof API)[M]['input']>;
export type OutputOf<M extends Method> = (typeof API)[M]['output'];

export const requestSchema = z.object({
  method: z.enum(Object.keys(API) as Method[]),
  input: z.unknown(),
  /** The project that the sender is showing, so that an outdated window cannot change another one. */
  project: z.string().nullable().optional(),
});

export type Reply = { readonly output: unknown } | { readonly error: string };
