import { API, requestSchema } from '../../../shared/api/api.ts';
import type { InputOf, Method, OutputOf, Reply } from '../../../shared/api/api.ts';
import { InputError, messageOf } from '../../../shared/input/errors.ts';
import { parseWith } from '../../../shared/input/parseWith.ts';
import type { UnderWay } from '../../../shared/project/project.ts';
import { explainFileError } from '../files/fileErrors.ts';
import { Workbench } from '../workbench.ts';
import type { Handlers, Host } from '../workbench.ts';
import { appHandlers } from './appHandlers.ts';
import { auctionHandlers } from './auctionHandlers.ts';
import { experimentHandlers } from './experimentHandlers.ts';
import { inquiryHandlers } from './inquiryHandlers.ts';
import { jobHandlers } from './jobHandlers.ts';
import { projectHandlers } from './projectHandlers.ts';
import { reportHandlers } from './reportHandlers.ts';
import { ruleHandlers } from './ruleHandlers.ts';
import { ruleSetHandlers } from './ruleSetHandlers.ts';
import { runHandlers } from './runHandlers.ts';
import { scenarioHandlers } from './scenarioHandlers.ts';
import { sharingHandlers } from './sharingHandlers.ts';
import { studyHandlers } from './studyHandlers.ts';

/** Everything that a user can do, behind one door for every host. */
export interface WorkbenchApi {
  call<M extends Method>(method: M, input: InputOf<M>): Promise<OutputOf<M>>;
  /** A request and its reply, as JSON. It never rejects: a failure is a reply too. */
  answer(json: string): Promise<string>;
  /** What closing would stop. Not a promise, since a window must decide at once whether to close. */
  underWay(): UnderWay;
  /** Runs under way are saved as cancelled. */
  close(): Promise<void>;
}

/** These neither read nor change a project. A job is watched across the making of the project that it fills. */
const ANY_PROJECT = /^(app|files|rules|transfers)\.|^project\.(create|open)$|^jobs\.(watch|cancel)$/;

function parseJson(json: string): unknown {
  try {
    return JSON.parse(json);
  } catch {
    throw new InputError('the request is not JSON');
  }
}

export function createWorkbenchApi(host: Host): WorkbenchApi {
  const workbench = new Workbench(host);
  const handlers: Handlers = {
    ...appHandlers(workbench),
    ...projectHandlers(workbench),
    ...auctionHandlers(workbench),
    ...ruleHandlers(workbench),
    ...ruleSetHandlers(workbench),
    ...runHandlers(workbench),
    ...inquiryHandlers(workbench),
    ...scenarioHandlers(workbench),
    ...studyHandlers(workbench),
    ...reportHandlers(workbench),
    ...experimentHandlers(workbench),
    ...sharingHandlers(workbench),
    ...jobHandlers(workbench),
  };

  async function call<M extends Method>(method: M, input: unknown): Promise<OutputOf<M>> {
    const handler = handlers[method] as (input: unknown) => OutputOf<M> | Promise<OutputOf<M>>;
    try {
      return await handler(parseWith(API[method].input, input, 'the input'));
    } catch (error) {
      throw workbench.current ? explainFileError(workbench.current.path, error) : error;
    }
  }

  async function reply(json: string): Promise<Reply> {
    const { method, input, project } = parseWith(requestSchema, parseJson(json), 'the request');
    if (project !== undefined && project !== (workbench.current?.path ?? null) && !ANY_PROJECT.test(method)) {
      throw new InputError('Another window has opened or closed a project, so nothing was done.');
    }
    return { output: await call(method, input) };
  }

  return {
    call,
    answer: (json) =>
      reply(json)
        .catch((error: unknown): Reply => {
          if (!(error instanceof InputError)) console.error(error);
          return { error: messageOf(error) };
        })
        .then((answer) => JSON.stringify(answer)),
    underWay: () => ({
      runs: workbench.current?.activeRuns().length ?? 0,
      experiments: workbench.current?.experiments.runningIds().length ?? 0,
      jobs: workbench.jobs.list().map(({ title }) => title),
    }),
    close: () => workbench.close(),
  };
}
