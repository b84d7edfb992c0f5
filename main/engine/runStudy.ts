import { settingsIn } from '../../shared/studies/studies.ts';
import type { Question } from '../../shared/studies/studies.ts';
import type { Studied, Subject } from '../studies/study.ts';
import type { Engine, TaskName, TaskOptions } from './engine.ts';
import { codeOf } from './rules/chosenRules.ts';

const STUDY: TaskName<Subject, Question, Studied> = { id: 'study' };

/** Works out a study of runs that exist already. The time limit is by default that of the question's settings. */
export function runStudy(
  engine: Engine,
  subject: Subject,
  question: Question,
  options: TaskOptions = {},
): Promise<Studied> {
  const timeLimit = options.timeLimit ?? settingsIn(question)?.timeLimit;
  const code = codeOf(settingsIn(question)?.rule ?? subject.runs.at(0)?.chosenRule);
  return engine.perform(STUDY, subject, question, { ...options, timeLimit, code });
}
