import * as z from 'zod';
import type { Game } from '../game/game.ts';
import { SPREAD } from '../game/gameFromAuction.ts';
import { within } from '../parameters/parameterSchemas.ts';
import type {
  CellRow,
  Experiment,
  ExperimentReport,
  ExperimentStanding,
  ReadyMade,
} from '../studies/experiment.ts';
import { auctionId, experimentId, index, takes } from './takes.ts';

/** An experiment as its JSON has it. The handler checks it, so that a message names the field as the file does. */
const description = z.unknown();

export const EXPERIMENTS_API = {
  'experiments.catalogue': takes({}).gives<{
    readyMade: readonly ReadyMade[];
    measures: readonly { id: string; name: string }[];
  }>(),
  'experiments.plan': takes({ description }).gives<{ experiment: Experiment; cells: number }>(),
  /** A game whose values are spread around the bids of an auction or a scenario. */
  'experiments.gameFrom': takes({ auctionId, spread: within(SPREAD) }).gives<Game>(),
  'experiments.start': takes({ description }).gives<{ id: string }>(),
  'experiments.resume': takes({ id: experimentId }).gives<null>(),
  'experiments.stop': takes({ id: experimentId }).gives<null>(),
  'experiments.active': takes({}).gives<readonly string[]>(),
  'experiments.list': takes({}).gives<readonly ExperimentStanding[]>(),
  'experiments.rename': takes({ id: experimentId, name: z.string() }).gives<null>(),
  'experiments.get': takes({ id: experimentId }).gives<ExperimentReport>(),
  'experiments.cells': takes({ id: experimentId, filter: z.string(), page: index }).gives<{
    count: number;
    pageSize: number;
    /** How many to show amounts with, as the filter took them. */
    decimals: number;
    rows: readonly CellRow[];
  }>(),
  'experiments.csv': takes({ id: experimentId }).gives<string>(),
  'experiments.openCell': takes({ id: experimentId, cell: z.int() }).gives<{
    auctionId: string;
    runId: number;
  }>(),
  'experiments.delete': takes({ id: experimentId }).gives<null>(),
};
