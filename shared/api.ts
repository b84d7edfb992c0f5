import * as z from 'zod';
import { MAX_SHOWN_DECIMALS } from './amounts.ts';
import { bidderSchema, bidSchema, goodSchema, rulesSchema } from './auctionSchema.ts';
import { BID_COUNT, BIDDER_COUNT, GOOD_COUNT, SEED } from './commonParameters.ts';
import type { CellRow, Experiment, ExperimentReport, ReadyMade } from './experiment.ts';
import type { ImportPreview } from './importing.ts';
import { FILE_TO_READ, readOptionsSchema } from './importingSchema.ts';
import type { GenerationPreview, GeneratorDescription } from './generation.ts';
import type { AllocationCurve, RhoEstimate } from './inquiries.ts';
import type { Progress } from './outcome.ts';
import type { PackedAuction } from './packedAuction.ts';
import type { Guarantee, MechanismDescription } from './parameters.ts';
import type { PastedBids } from './pastedBids.ts';
import type { ListPatch } from './patch.ts';
import { REPORT_FORMATS } from './project.ts';
import type { ActiveRun, AuctionSummary, ProjectView, RunDetails, RunSummary, Trashed } from './project.ts';
import { parameterValuesSchema, questionSchema, RUN_SETTINGS, within } from './questionSchema.ts';
import { scenarioSchema } from './scenarioSchema.ts';
import type { SavedStudy, StudySummary } from './studies.ts';

export const THEMES = ['system', 'light', 'dark'] as const;
export type ThemeChoice = (typeof THEMES)[number];

export interface Catalogue {
  readonly version: string;
  readonly nativeDialogs: boolean;
  readonly mechanisms: readonly MechanismDescription[];
  readonly generators: readonly GeneratorDescription[];
  readonly formats: readonly { readonly id: string; readonly name: string }[];
  readonly examples: readonly Readonly<Record<'id' | 'name' | 'lesson' | 'notes', string>>[];
}

export interface WorkbenchState {
  readonly project: ProjectView | null;
  readonly recent: readonly { readonly path: string; readonly name: string }[];
  readonly theme: ThemeChoice;
}

export interface Folder {
  readonly path: string;
  readonly parent: string | null;
  readonly separator: string;
  readonly folders: readonly string[];
  readonly projects: readonly string[];
}

export interface Added {
  readonly auctionId: string;
  readonly warnings: readonly string[];
}

/** `output` is there for its type alone. */
function takes<Shape extends z.ZodRawShape>(
  shape: Shape,
): { gives<Output>(): { input: z.ZodObject<Shape, z.core.$strict>; output: Output } } {
  return { gives: () => ({ input: z.strictObject(shape), output: undefined as never }) };
}

const index = z.int().min(0);
const names = z.array(z.string()).readonly();
const path = z.string().min(1);
/** Runs, guarantees and studies take a scenario's id here too. */
const auctionId = z.string();
const scenarioId = z.string();
const experimentId = z.string();
/** An experiment as its JSON has it. The handler checks it, so that a message names the field as the file does. */
const description = z.unknown();
const runId = z.int();
const runIds = z.array(runId).readonly();
/** The asker's own name for a question, by which it can withdraw it. */
const ticket = z.string();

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

function listPatch<Row>(row: z.ZodType<Row, Row>): z.ZodType<ListPatch<Row>, ListPatch<Row>> {
  return z.object({
    removed: z.array(index).readonly(),
    inserted: z.array(z.tuple([index, row]).readonly()).readonly(),
  });
}

export const settingsSchema = z.object({
  currency: z.string().max(8),
  decimals: z.int().min(0).max(MAX_SHOWN_DECIMALS).nullable(),
  notes: z.string(),
});

/** Every request that the renderer can make. It types both ends, and validates whatever arrives. */
export const API = {
  'app.catalogue': takes({}).gives<Catalogue>(),
  'app.state': takes({}).gives<WorkbenchState>(),
  'app.setTheme': takes({ theme: z.enum(THEMES) }).gives<null>(),
  'app.forget': takes({ path }).gives<null>(),
  'files.list': takes({ path: path.optional() }).gives<Folder>(),
  'files.choose': takes({ purpose: z.enum(['open', 'save']), name: z.string() }).gives<string | null>(),

  'project.create': takes({ path }).gives<null>(),
  'project.open': takes({ path }).gives<null>(),
  'project.close': takes({}).gives<null>(),
  'project.saveCopy': takes({
    path,
    replace: z.boolean(),
    withoutRuns: z.boolean().optional(),
    anonymous: z.boolean().optional(),
  }).gives<string>(),
  'project.configure': takes({ settings: settingsSchema }).gives<null>(),

  'auctions.create': takes({}).gives<Added>(),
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
  'auctions.get': takes({ auctionId }).gives<{ auction: PackedAuction; revision: number }>(),
  'auctions.edit': takes({
    auctionId,
    revision: index,
    patch: z.object({
      name: z.string(),
      notes: z.string(),
      rules: rulesSchema,
      goods: listPatch(goodSchema),
      bidders: listPatch(bidderSchema),
      bids: listPatch(bidSchema),
    }),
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

  'experiments.catalogue': takes({}).gives<{
    readyMade: readonly ReadyMade[];
    measures: readonly { id: string; name: string }[];
  }>(),
  'experiments.plan': takes({ description }).gives<{ experiment: Experiment; cells: number }>(),
  'experiments.start': takes({ description }).gives<{ id: string }>(),
  'experiments.resume': takes({ id: experimentId }).gives<null>(),
  'experiments.stop': takes({ id: experimentId }).gives<null>(),
  'experiments.active': takes({}).gives<readonly string[]>(),
  'experiments.get': takes({ id: experimentId }).gives<ExperimentReport>(),
  'experiments.cells': takes({ id: experimentId, filter: z.string(), page: index }).gives<{
    count: number;
    pageSize: number;
    rows: readonly CellRow[];
  }>(),
  'experiments.csv': takes({ id: experimentId }).gives<string>(),
  'experiments.openCell': takes({ id: experimentId, cell: z.int() }).gives<{
    auctionId: string;
    runId: number;
  }>(),
  'experiments.delete': takes({ id: experimentId }).gives<null>(),

  'others.list': takes({ path }).gives<readonly AuctionSummary[]>(),
  'others.bring': takes({ path, auctionIds: z.array(auctionId).readonly(), runs: z.boolean() }).gives<{
    auctionIds: readonly string[];
  }>(),
  'trash.list': takes({}).gives<readonly Trashed[]>(),
  'trash.restore': takes({ id: z.int() }).gives<null>(),
  'trash.empty': takes({}).gives<null>(),

  'scenarios.create': takes({ auctionId, scenario: scenarioSchema }).gives<{ scenarioId: string }>(),
  'scenarios.update': takes({ scenarioId, scenario: scenarioSchema }).gives<null>(),
  'scenarios.delete': takes({ scenarioId }).gives<null>(),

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
  'runs.annotate': takes({ runId, label: z.string(), note: z.string() }).gives<null>(),
  'runs.delete': takes({ runId }).gives<null>(),

  'inquiries.curve': takes({ ticket, runId, bid: z.string() }).gives<AllocationCurve>(),
  'inquiries.rho': takes({ ticket, auctionId, seed: within(SEED) }).gives<RhoEstimate>(),
  'inquiries.progress': takes({ ticket }).gives<Progress | null>(),
  'inquiries.cancel': takes({ ticket }).gives<null>(),

  'studies.ask': takes({ ticket, auctionId, runIds, question: questionSchema }).gives<SavedStudy>(),
  'studies.list': takes({ auctionId }).gives<readonly StudySummary[]>(),
  'studies.get': takes({ id: z.int() }).gives<SavedStudy>(),
  'studies.delete': takes({ id: z.int() }).gives<null>(),
  'reports.export': takes({ runIds, format: z.enum(REPORT_FORMATS) }).gives<{
    fileName: string;
    base64: string;
  }>(),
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
