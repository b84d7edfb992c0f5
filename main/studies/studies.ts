import { decimalsFor } from '../../shared/auction/auction.ts';
import type { Document } from '../../shared/document/document.ts';
import { InputError } from '../../shared/input/errors.ts';
import { resolveParameters } from '../../shared/parameters/parameters.ts';
import { withSettings } from '../../shared/parameters/settingsText.ts';
import type { Question } from '../../shared/studies/studies.ts';
import { mechanismById } from '../mechanisms/mechanisms.ts';
import { alternativesTo } from './alternatives/alternatives.ts';
import { audit } from './audit/audit.ts';
import { checkCore } from './check/coreCheck.ts';
import { verify } from './check/verify.ts';
import { compareRuns } from './compare/compare.ts';
import { corePolygon } from './polygon/polygon.ts';
import { quoteFor } from './quote/quote.ts';
import { race } from './race/race.ts';
import type { Answer, StudyTask, Subject, Tools } from './study.ts';
import { sweep } from './sweep/sweep.ts';
import { explain } from './why/why.ts';

/** The tasks that studies spread, so that other workers can find them by id. */
export const STUDY_TASKS: readonly StudyTask<never, never, unknown>[] = [];

export interface Studied {
  readonly document: Document;
  readonly data: object;
  readonly timedOut?: boolean;
}

function answer({ auction, runs }: Subject, question: Question, tools: Tools): Promise<Answer> {
  if (question.kind === 'quote') return quoteFor(auction, question.goods, tools);
  if (question.kind === 'audit') return audit(auction, question, tools);
  if (question.kind === 'sweep') return sweep(auction, question, tools);
  if (question.kind === 'race') return race(auction, question, tools);
  if (runs.length === 0) throw new InputError('This question is about a run, and names none.');
  if (question.kind === 'compare') return compareRuns(runs, tools);
  if (question.kind === 'verify') return verify(runs[0], tools);
  if (question.kind === 'why') return explain(runs[0], question.bidder, tools);
  if (question.kind === 'polygon') return corePolygon(runs[0], question.bidders, tools);
  return question.kind === 'core-check'
    ? checkCore(runs[0], tools)
    : alternativesTo(runs[0], question.count, tools);
}

/** With the defaults that the question left out, unless they are of rare parameters. */
function withFullSettings(document: Document, question: Question): Document {
  if (!('settings' in question)) return withSettings(document, question);
  const mechanism = mechanismById(question.settings.mechanism);
  const parameters = resolveParameters(mechanism, question.settings.parameters);
  return withSettings(
    document,
    { ...question, settings: { ...question.settings, parameters } },
    mechanism.parameters,
  );
}

export async function study(subject: Subject, question: Question, tools: Tools): Promise<Studied> {
  const { title, blocks, ...rest } = await answer(subject, question, tools);
  const auctions = new Set([subject.auction, ...subject.runs.map(({ auction }) => auction)]);
  const decimals = Math.max(...Array.from(auctions, decimalsFor));
  return { ...rest, document: withFullSettings({ title, decimals, blocks }, question) };
}
