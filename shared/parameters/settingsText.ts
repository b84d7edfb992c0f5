// The settings that made a run or an answer, in words.
import { say } from '../document/document.ts';
import type { Document } from '../document/document.ts';
import type { RunSettings } from '../project/project.ts';
import { entrantText } from '../studies/studies.ts';
import type { Question } from '../studies/studies.ts';
import { counted } from '../text/wording.ts';
import type { Parameter } from './parameters.ts';

const LABEL = 'Settings: ';

/** Given the mechanism's parameters, it leaves out the rare ones that are at their defaults. */
export function settingsText(
  { parameters, seed, timeLimit }: RunSettings,
  described: readonly Parameter[] = [],
): string {
  const isUsual = ([key, value]: [string, unknown]): boolean =>
    described.some((each) => each.key === key && each.rare && each.default === value);
  const limit = timeLimit === undefined ? [] : [`limit ${timeLimit} s`];
  return [
    ...Object.entries(parameters)
      .filter((entry) => !isUsual(entry))
      .map((entry) => entry.join(' ')),
    `seed ${seed}`,
    ...limit,
  ].join(', ');
}

/** Undefined where the answer's title, or the run that it is about, says it all. */
function questionText(question: Question, described?: readonly Parameter[]): string | undefined {
  if (question.kind === 'race')
    return `${question.entrants.map(entrantText).join(', ')}; up to ${question.seconds} s for each`;
  if (!('settings' in question)) return undefined;
  const { mechanism, parameters } = question.settings;
  const swept = question.kind === 'sweep' && question.quantity.kind === 'parameter' && question.quantity.key;
  const fixed = Object.fromEntries(Object.entries(parameters).filter(([key]) => key !== swept));
  const scope =
    question.kind === 'audit'
      ? `up to ${counted(question.bidders, 'bidder')}`
      : `${counted(question.points, 'point')} from ${question.from} to ${question.to}`;
  return `${mechanism} with ${settingsText({ ...question.settings, parameters: fixed }, described)}; ${scope}`;
}

/** Opens an answer with its settings, unless it has them. Answers that earlier versions stored do not. */
export function withSettings(
  document: Document,
  question: Question,
  described?: readonly Parameter[],
): Document {
  const [text, first] = [questionText(question, described), document.blocks.at(0)];
  if (text === undefined || (first?.kind === 'text' && first.parts[0] === LABEL)) return document;
  return { ...document, blocks: [say`${LABEL}${text}.`, ...document.blocks] };
}
