import type { Auction } from '../../../../shared/auction/auction.ts';
import { sentenceOf } from '../../../../shared/document/document.ts';
import type { Document } from '../../../../shared/document/document.ts';
import { amountFormat } from '../../../../shared/numbers/amounts.ts';
import type { RunSettings } from '../../../../shared/project/project.ts';
import type { Question } from '../../../../shared/studies/studies.ts';
import { printable } from '../../../../shared/text/printable.ts';
import { answerQuestion, choiceFor } from '../../../engine/answerQuestion.ts';
import type { AnsweredQuestion } from '../../../engine/answerQuestion.ts';
import { settingsOf, settingsToCompare } from '../../../engine/settings.ts';
import { tableText } from '../../../formats/text/tableText.ts';
import type { Study } from '../../../studies/study.ts';
import { choiceOf, onlyVariant, readGiven, watchRuns, withEngine } from '../solving.ts';
import type { SolveOptions } from '../solving.ts';
import { print, printJson } from '../terminal.ts';

/** A study of several runs takes several mechanisms. */
export type StudyOptions = Omit<SolveOptions, 'mechanism'> & { readonly mechanism?: string | string[] };

/** The sentences and tables without their titles, each sentence on one line. */
function briefText({ blocks, decimals }: Document): string {
  const format = amountFormat(decimals);
  const lines = blocks.flatMap((block) => {
    if (block.kind === 'text') return printable(sentenceOf(block, format));
    if (block.kind !== 'table') return [];
    const rows = [block.head, ...block.rows].map((row) =>
      row.map((cell) => (typeof cell === 'number' ? format(cell) : printable(cell ?? '–'))),
    );
    return [tableText(rows, block.textColumns), ''];
  });
  return lines.join('\n');
}

export function answer(
  root: string,
  file: string,
  { mechanism, ...others }: StudyOptions,
  study: Study,
  questionFor: (auction: Auction, settings: RunSettings) => Question,
  onAnswer?: (answered: AnsweredQuestion) => Promise<void>,
): Promise<void> {
  const options = Array.isArray(mechanism) ? others : { ...others, mechanism };
  return withEngine(root, options, async (engine, project) => {
    if (study.about === 'auction' && !study.isQuick) engine.warm();
    const choice = choiceFor(study, await choiceOf(options, Array.isArray(mechanism) ? mechanism : []));
    const mechanisms = Array.isArray(mechanism)
      ? await settingsToCompare(engine, mechanism, choice)
      : undefined;
    const chosen = mechanisms?.[0].settings ?? (await settingsOf(engine, choice));
    const given = await readGiven(file, options, project);
    const settings =
      mechanisms || choice.mechanism !== undefined ? chosen : await settingsOf(engine, choice, given.auction);
    const variant = await onlyVariant(given.auction, options);
    const { document, data, json } = await watchRuns(options, (control) =>
      answerQuestion(engine, given, settings, questionFor, { ...control, variant, mechanisms }),
    );
    const isBrief = study.command?.brief === true;
    if (options.json) printJson(isBrief ? data : json);
    else print(isBrief ? briefText(document) : json.explanation);
    await onAnswer?.({ document, data, json });
  });
}
