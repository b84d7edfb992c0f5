import { decimalsFor, KIND_NAMES, kindOf } from '../../shared/auction/auction.ts';
import type { AuctionKind } from '../../shared/auction/auction.ts';
import { InputError } from '../../shared/input/errors.ts';
import { infeasibleText } from '../../shared/outcome/caveats.ts';
import { fieldsOf } from '../../shared/studies/fields.ts';
import type { Question, StudyDescription } from '../../shared/studies/studies.ts';
import { quote } from '../../shared/text/wording.ts';
import { rhoStudy } from '../mechanisms/anytime/rhoStudy.ts';
import { curveStudy } from '../mechanisms/monotone/curveStudy.ts';
import { alternativesStudy } from './alternatives/alternatives.ts';
import { auditStudy } from './audit/audit.ts';
import { coreCheckStudy } from './check/coreCheck.ts';
import { verifyStudy } from './check/verify.ts';
import { compareStudy } from './compare/compare.ts';
import { polygonStudy } from './polygon/polygon.ts';
import { checkStudy } from './published/checkPublished.ts';
import { quoteStudy } from './quote/quote.ts';
import { raceStudy } from './race/race.ts';
import { settingsInFull, withSettingsLine } from './settingsLine.ts';
import type { Studied, Study, Subject, Tools } from './study.ts';
import { sweepStudy } from './sweep/sweep.ts';
import { ruleCostsStudy, suppliersStudy } from './tender/costCurves.ts';
import { marginsStudy } from './tender/margins.ts';
import { whyStudy } from './why/why.ts';

/** In the order of their commands, tabs and buttons. */
export const STUDIES = [
  compareStudy,
  whyStudy,
  coreCheckStudy,
  polygonStudy,
  alternativesStudy,
  marginsStudy,
  suppliersStudy,
  ruleCostsStudy,
  quoteStudy,
  auditStudy,
  sweepStudy,
  raceStudy,
  checkStudy,
  verifyStudy,
  curveStudy,
  rhoStudy,
] as const;

/** Undefined for a kind that only another version of Bidbench knows. */
export function findStudy(kind: string): Study | undefined {
  return STUDIES.find((study) => study.kind === kind);
}

export function studyOf(kind: string): Study {
  const found = findStudy(kind);
  if (found) return found;
  const kinds = STUDIES.map((study) => study.kind).join(', ');
  throw new InputError(`unknown study ${quote(kind)}; choose from ${kinds}`);
}

const SALES: readonly AuctionKind[] = ['sale'];

export function describeForms(): StudyDescription[] {
  return STUDIES.flatMap(({ kind, about, kinds = SALES, input, form }) =>
    form ? { ...form, kind, about, kinds, fields: fieldsOf(input) } : [],
  );
}

/** Answers a question that has passed `checkQuestion`, or that a command made from the study's fields. */
export async function study(subject: Subject, question: Question, tools: Tools): Promise<Studied> {
  const asked = studyOf(question.kind);
  if (asked.about !== 'auction' && subject.runs.length === 0)
    throw new InputError('This question is about a run, and names none.');
  const subjects = asked.about === 'auction' ? [subject.auction] : subject.runs.map(({ auction }) => auction);
  const unsuited = subjects.map(kindOf).find((kind) => !(asked.kinds ?? SALES).includes(kind));
  if (unsuited) throw new InputError(`“${asked.title}” does not apply to ${KIND_NAMES[unsuited]}.`);
  if (asked.about === 'run' && !asked.replays && subject.runs[0].outcome.status === 'infeasible')
    throw new InputError(infeasibleText(subject.runs[0].outcome));
  const { title, blocks, ...rest } = await asked.answer(subject, question, tools);
  const auctions = new Set([subject.auction, ...subject.runs.map(({ auction }) => auction)]);
  const decimals = Math.max(...Array.from(auctions, decimalsFor));
  return {
    ...rest,
    document: withSettingsLine({ title, decimals, blocks }, asked, question, settingsInFull),
  };
}
