import * as z from 'zod';
import type { Package } from '../../../shared/auction/auction.ts';
import { InputError } from '../../../shared/input/errors.ts';
import type { ParameterValues, RunResult } from '../../../shared/outcome/outcome.ts';
import { fromSpend } from '../../../shared/outcome/tenderOutcome.ts';
import { answerQuestion, choiceFor } from '../../engine/answerQuestion.ts';
import { settingsOf } from '../../engine/settings.ts';
import { outcomeSchema } from '../../mechanisms/outcomeSchema.ts';
import { studyOf } from '../../studies/studies.ts';
import type { STUDIES } from '../../studies/studies.ts';
import type { Study } from '../../studies/study.ts';
import { readingOf } from './auctionInput.ts';
import type { AuctionInput } from './auctionInput.ts';
import { parseOptions } from './options.ts';
import { ownFields, questionFrom } from './questions.ts';
import { RUN_OPTIONS, variantIn } from './runs.ts';
import type { RunOptions } from './runs.ts';
import { withEngine } from './withEngine.ts';

type Listed = (typeof STUDIES)[number];

/** Every study but `compare`, which has a function of its own. */
export type StudyKind = Exclude<Listed['kind'], 'compare'>;

type StudyOf<Kind extends StudyKind> = Extract<Listed, { kind: Kind }>;
type InputOf<Kind extends StudyKind> = StudyOf<Kind> extends Study<Kind, infer Input> ? Input : never;
type DataOf<Kind extends StudyKind> =
  StudyOf<Kind> extends { answer(...args: never): Promise<{ data: infer Data }> } ? Data : never;

/** The other ways in which a script may write a value. */
type Written<Value> = Value extends Package
  ? Value | Readonly<Record<string, number>>
  : Value extends { readonly kind: string }
    ? Value | string
    : Value extends readonly ParameterValues[]
      ? readonly (ParameterValues | string)[]
      : Value;

export type StudyOptions<Kind extends StudyKind> = RunOptions & {
  readonly [Key in keyof Omit<InputOf<Kind>, 'settings'>]: Written<InputOf<Kind>[Key]>;
} & {
  /** For a study of a run: what `run` gave for this auction, so that it is not solved again. */
  readonly result?: RunResult;
};

/** What the study's command prints with `--json`. `explanation` is the answer as plain text. */
export type StudyResult<Kind extends StudyKind> = { readonly explanation: string } & (
  | (DataOf<Kind> & { readonly status?: undefined })
  | (Partial<DataOf<Kind>> & { readonly status: 'time-limit' })
);

/** The options may be left out only where the study needs none. */
type Arguments<Kind extends StudyKind> =
  object extends StudyOptions<Kind> ? [options?: StudyOptions<Kind>] : [options: StudyOptions<Kind>];

function optionsSchemaOf(
  asked: Study,
): z.ZodType<z.output<z.ZodObject<typeof RUN_OPTIONS>> & { result?: RunResult }> {
  const own = Object.fromEntries(ownFields(asked).map(({ key }) => [key, z.unknown().optional()]));
  const result =
    asked.about === 'run'
      ? z.preprocess(fromSpend, outcomeSchema).optional()
      : z.undefined('is only for a study of a run').optional();
  return z.strictObject({ ...own, ...RUN_OPTIONS, result });
}

/** Answers a question about an auction, or about a run, which it makes first. `docs/library.md` lists the kinds. */
export async function study<Kind extends StudyKind>(
  kind: Kind,
  auction: AuctionInput,
  ...[options]: Arguments<Kind>
): Promise<StudyResult<Kind>> {
  const asked = studyOf(kind);
  if (asked.about === 'runs') throw new InputError('several runs are compared by the function compare');
  const chosen = parseOptions(optionsSchemaOf(asked), options ?? {});
  const given = await readingOf(auction);
  const variant = variantIn(given.auction, chosen.scenario);
  return withEngine(chosen, async (engine, control) => {
    const settings = await settingsOf(engine, choiceFor(asked, { ...chosen, ...control }), given.auction);
    const { json } = await answerQuestion(
      engine,
      given,
      settings,
      (varied, variedSettings) => questionFrom(asked, chosen, varied, variedSettings),
      { ...control, variant, result: chosen.result },
    );
    return json as StudyResult<Kind>;
  });
}

export type StudyFunction<Kind extends StudyKind> = (
  auction: AuctionInput,
  ...options: Arguments<Kind>
) => Promise<StudyResult<Kind>>;

function functionFor<Kind extends StudyKind>(kind: Kind): StudyFunction<Kind> {
  return (auction, ...options) => study(kind, auction, ...options);
}

/** Why a winner pays what it does, or how much more a loser needed. */
export const why: StudyFunction<'why'> = functionFor('why');
/** Whether an outcome is in the core, and who blocks it. */
export const inCore: StudyFunction<'core-check'> = functionFor('core-check');
/** The pairs of payments of two winners that keep the outcome in the core. */
export const polygon: StudyFunction<'polygon'> = functionFor('polygon');
/** The best allocations, in order. */
export const alternatives: StudyFunction<'alternatives'> = functionFor('alternatives');
/** How much lower each losing supplier of a tender had to bid. */
export const margins: StudyFunction<'margins'> = functionFor('margins');
/** A tender's cost against the number of suppliers. */
export const suppliers: StudyFunction<'suppliers'> = functionFor('suppliers');
/** What each rule of a tender costs. */
export const ruleCosts: StudyFunction<'rule-costs'> = functionFor('rule-costs');
/** What a newcomer must bid to win a package. */
export const quote: StudyFunction<'quote'> = functionFor('quote');
/** Misreports that gain, and bidders whose absence raises revenue. */
export const audit: StudyFunction<'audit'> = functionFor('audit');
/** A mechanism's outcomes over a range of one quantity. */
export const sweep: StudyFunction<'sweep'> = functionFor('sweep');
/** The work that several searches take to find the winners. */
export const race: StudyFunction<'race'> = functionFor('race');
/** Whether a result is what its bids, settings and seed give. */
export const verify: StudyFunction<'verify'> = functionFor('verify');
/** The prices at which one bid wins under the monotone mechanism. */
export const curve: StudyFunction<'curve'> = functionFor('curve');
/** How far one bidder can move the value of a partition, for the consensus mechanism. */
export const estimateRho: StudyFunction<'estimate-rho'> = functionFor('estimate-rho');
