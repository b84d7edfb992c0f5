// Functions cannot pass between threads, so a worker is told a task's id and looks it up here.
import { findById } from '../../shared/parameters/parameters.ts';
import { simulate } from '../bidding/clock/simulate.ts';
import type { ClockRequest } from '../bidding/clock/simulate.ts';
import { answerAboutWorld } from '../bidding/clock/worldQueries.ts';
import type { WorldQuestion } from '../bidding/clock/worldQueries.ts';
import { searchEquilibrium } from '../bidding/equilibrium/searchEquilibrium.ts';
import { expectationsTask, lossTask } from '../bidding/equilibrium/tasks.ts';
import type { GameRequest } from '../bidding/equilibrium/tasks.ts';
import { MECHANISMS } from '../mechanisms/mechanisms.ts';
import { helpSearch } from '../solver/sharing/helpSearch.ts';
import type { AnyBrief } from '../solver/sharing/helpSearch.ts';
import { proofTask } from '../studies/certify/proveBound.ts';
import { runCell } from '../studies/experiments/runCell.ts';
import { STUDIES, study } from '../studies/studies.ts';
import type { StudyTask, Tools } from '../studies/study.ts';
import { certifyTask, checkCertificateTask } from './certificates.ts';
import { HELP_SEARCH } from './protocol.ts';
import { describeRule } from './rules/workersRule.ts';

type AnyTask = StudyTask<never, never, unknown>;

/** The engine gives each of these to a worker whole. */
const WHOLE_TASKS = {
  study,
  'describe-rule': (_common: null, _input: null, { deadline }: Tools) => describeRule(deadline),
  equilibrium: (_common: null, request: GameRequest, tools: Tools) =>
    searchEquilibrium(request, tools, (progress) => tools.progress(progress)),
  clock: (_common: null, request: ClockRequest, tools: Tools) =>
    simulate(request, tools.deadline, (progress) => tools.progress(progress)),
  world: (_common: null, question: WorldQuestion, { deadline }: Tools) =>
    answerAboutWorld(question, deadline),
  [HELP_SEARCH]: (brief: AnyBrief, claim: number, { deadline }: Tools) => helpSearch(brief, claim, deadline),
  cell: (_common: null, ...rest: Parameters<typeof runCell>) => runCell(...rest),
};

const TASKS: readonly AnyTask[] = [
  ...Object.entries(WHOLE_TASKS).map(([id, run]) => ({ id, run })),
  lossTask,
  expectationsTask,
  certifyTask,
  checkCertificateTask,
  proofTask,
  ...STUDIES.flatMap(({ tasks = [] }) => tasks),
  ...MECHANISMS.flatMap(({ tasks }) => tasks).map((task): AnyTask => ({
    id: task.id,
    run: (common, input, tools) => task.run(common, input, tools.deadline),
  })),
];

export function taskById(id: string): StudyTask<unknown, unknown, unknown> {
  return findById(TASKS, id, 'task');
}
