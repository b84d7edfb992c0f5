import type { Auction } from '../../../../shared/auction/auction.ts';
import type { RunSettings } from '../../../../shared/project/project.ts';
import type { Question } from '../../../../shared/studies/studies.ts';
import { answerQuestion } from '../../../engine/answerQuestion.ts';
import { settingsOf } from '../../../engine/settings.ts';
import { choiceOf, onlyVariant, readGiven, watchRuns, withEngine } from '../solving.ts';
import type { SolveOptions } from '../solving.ts';
import { print, printJson } from '../terminal.ts';

export function answer(
  root: string,
  file: string,
  options: SolveOptions,
  questionFor: (auction: Auction, settings: RunSettings) => Question,
): Promise<void> {
  return withEngine(root, options, async (engine, project) => {
    const settings = settingsOf(choiceOf(options));
    const given = await readGiven(file, options, project);
    const variant = await onlyVariant(given.auction, options);
    const { json } = await watchRuns(options, (control) =>
      answerQuestion(engine, given, settings, questionFor, { ...control, variant }),
    );
    if (options.json) printJson(json);
    else print(json.explanation);
  });
}
