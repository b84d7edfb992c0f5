import { existsSync } from 'node:fs';
import type { InputOf } from '../../../shared/api/api.ts';
import type { Added } from '../../../shared/api/auctions.ts';
import { stageFromRun } from '../../../shared/auction/assignment/stageFromRun.ts';
import { emptyAuction } from '../../../shared/auction/auction.ts';
import type { Auction } from '../../../shared/auction/auction.ts';
import { InputError } from '../../../shared/input/errors.ts';
import { findById, resolveParameters } from '../../../shared/parameters/parameters.ts';
import type { RunSettings } from '../../../shared/project/project.ts';
import { mechanismFor } from '../../mechanisms/mechanisms.ts';
import { ensureSound } from '../../studies/check/storedResult.ts';
import { readExamples } from '../examples/examples.ts';
import { duplicateJob, exportJob, generateJob, importJob, previewJob } from '../jobs/auctionJobs.ts';
import type { FileToRead } from '../jobs/heavySteps.ts';
import { editAuction } from '../project/editAuction.ts';
import { ownerOf, resolve } from '../project/subjects.ts';
import type { Handlers, Workbench } from '../workbench.ts';

const EXAMPLES_PROJECT = 'Examples';

function isRunOf({ mechanism, parameters, seed }: RunSettings, run: RunSettings): boolean {
  const agree = Object.entries(parameters).every(([key, value]) => run.parameters[key] === value);
  return agree && run.mechanism === mechanism && run.seed === seed;
}

function decoded({ base64, ...file }: InputOf<'auctions.import'>): FileToRead {
  return { ...file, bytes: Buffer.from(base64, 'base64') };
}

export function auctionHandlers(workbench: Workbench): Handlers<'auctions'> {
  const { jobs, threads } = workbench;
  const add = async (auction: Auction): Promise<Added> => ({
    auctionId: (await workbench.projectFor(auction.name)).add(auction),
    warnings: [],
  });
  return {
    'auctions.create': ({ kind }) =>
      add(
        kind === 'tender'
          ? { ...emptyAuction('Untitled tender'), kind }
          : kind === 'assignment'
            ? { ...emptyAuction('Untitled assignment stage'), kind }
            : emptyAuction('Untitled auction'),
      ),
    'auctions.assign'({ runId, ...choices }) {
      const { store } = workbench.project;
      const [auction, outcome] = [store.runs.snapshotOf(runId), store.runs.outcomeOf(runId)];
      if (!outcome) throw new InputError('This run has no result yet.');
      ensureSound({ auction, outcome });
      const { name } = resolve(store, workbench.project.detailsOf(runId).run.auctionId).auction;
      return add(stageFromRun({ ...auction, name }, outcome, choices));
    },
    'auctions.preview': (input) => jobs.run(previewJob(workbench, decoded(input))),
    'auctions.import': (input) => jobs.run(importJob(workbench, decoded(input))),
    'auctions.readPasted': (input) => threads.run('readPasted', input),
    'auctions.generate': (input) => jobs.run(generateJob(workbench, input)),
    'auctions.sample': (input) => threads.run('sample', input),
    'auctions.duplicate': (input) => jobs.run(duplicateJob(workbench, input)),
    'auctions.restore': ({ runId }) => add(workbench.project.store.runs.snapshotOf(runId)),

    /** Examples share one project, so that browsing them leaves one file behind and not a dozen. */
    async 'auctions.openExample'({ example }) {
      const { load, run: settings } = findById(
        await readExamples(workbench.host.installation.examples),
        example,
        'example',
      );
      const openExamples = (file: string): ReturnType<Workbench['open']> =>
        existsSync(file) ? workbench.open(file) : workbench.create(file);
      const project = workbench.current ?? (await openExamples(workbench.fileNamed(EXAMPLES_PROJECT)));
      const auctionId = project.adopt(load());
      const earlier = project
        .runsOf(auctionId)
        .find((run) => !run.stale && run.revenue !== null && isRunOf(settings, run));
      if (earlier) return { auctionId, runId: earlier.id };
      const run = project.startRun(auctionId, settings);
      await run.saved;
      return { auctionId, runId: run.id };
    },

    'auctions.get': ({ auctionId }) => workbench.project.store.auctions.getPacked(auctionId),
    'auctions.part': ({ auctionId, part }) => workbench.project.store.auctions.getPart(auctionId, part),
    'auctions.edit': (input) => editAuction(workbench.project, input),
    async 'auctions.delete'({ auctionId }) {
      const { project } = workbench;
      const isGoing = (id: string): boolean => ownerOf(project.store, id).auctionId === auctionId;
      jobs.cancelAbout(isGoing);
      await project.cancelRuns((run) => isGoing(run.auctionId), 0);
      const { auctions, trash } = project.store;
      const name = auctions.list().find(({ id }) => id === auctionId)?.name;
      if (name !== undefined) trash.catch(`Auction “${name}”`, () => auctions.delete(auctionId));
      return null;
    },
    'auctions.export': (input) => jobs.run(exportJob(workbench, input)),
    async 'auctions.guarantees'({ auctionId, mechanism: id, parameters }) {
      const mechanism = mechanismFor(await workbench.rules.inSettings({ mechanism: id }));
      return mechanism.guarantees(
        resolve(workbench.project.store, auctionId).auction,
        resolveParameters(mechanism, parameters),
      );
    },
  };
}
