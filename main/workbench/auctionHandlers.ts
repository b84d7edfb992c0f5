import { existsSync } from 'node:fs';
import type { InputOf } from '../../shared/api/api.ts';
import type { Added } from '../../shared/api/auctions.ts';
import { emptyAuction } from '../../shared/auction/auction.ts';
import type { Auction } from '../../shared/auction/auction.ts';
import { findById, resolveParameters } from '../../shared/parameters/parameters.ts';
import type { RunSettings } from '../../shared/project/project.ts';
import { mechanismById } from '../mechanisms/mechanisms.ts';
import type { Desk, Handlers } from './desk.ts';
import { editAuction } from './editAuction.ts';
import type { FileToRead } from './errands/errands.ts';
import { readExamples } from './examples.ts';
import { duplicateJob, exportJob, generateJob, importJob, previewJob } from './jobs/auctionJobs.ts';
import { ownerOf, resolve } from './subjects.ts';

const EXAMPLES_PROJECT = 'Examples';

function isRunOf({ mechanism, parameters, seed }: RunSettings, run: RunSettings): boolean {
  const agree = Object.entries(parameters).every(([key, value]) => run.parameters[key] === value);
  return agree && run.mechanism === mechanism && run.seed === seed;
}

function decoded({ base64, ...file }: InputOf<'auctions.import'>): FileToRead {
  return { ...file, bytes: Buffer.from(base64, 'base64') };
}

export function auctionHandlers(desk: Desk): Handlers<'auctions'> {
  const { jobs, errands } = desk;
  const add = async (auction: Auction): Promise<Added> => ({
    auctionId: (await desk.projectFor(auction.name)).add(auction),
    warnings: [],
  });
  return {
    'auctions.create': () => add(emptyAuction('Untitled auction')),
    'auctions.preview': (input) => jobs.run(previewJob(desk, decoded(input))),
    'auctions.import': (input) => jobs.run(importJob(desk, decoded(input))),
    'auctions.readPasted': (input) => errands.run('readPasted', input),
    'auctions.generate': (input) => jobs.run(generateJob(desk, input)),
    'auctions.sample': (input) => errands.run('sample', input),
    'auctions.duplicate': (input) => jobs.run(duplicateJob(desk, input)),
    'auctions.restore': ({ runId }) => add(desk.project.store.runs.snapshotOf(runId)),

    /** Examples share one project, so that browsing them leaves one file behind and not a dozen. */
    async 'auctions.openExample'({ example }) {
      const { load, run: settings } = findById(
        await readExamples(desk.host.installation.examples),
        example,
        'example',
      );
      const openExamples = (file: string): ReturnType<Desk['open']> =>
        existsSync(file) ? desk.open(file) : desk.create(file);
      const project = desk.current ?? (await openExamples(desk.fileNamed(EXAMPLES_PROJECT)));
      const auctionId = project.adopt(load());
      const earlier = project
        .runsOf(auctionId)
        .find((run) => !run.stale && run.revenue !== null && isRunOf(settings, run));
      if (earlier) return { auctionId, runId: earlier.id };
      const run = project.startRun(auctionId, settings);
      await run.saved;
      return { auctionId, runId: run.id };
    },

    'auctions.get': ({ auctionId }) => desk.project.store.auctions.getPacked(auctionId),
    'auctions.part': ({ auctionId, part }) => desk.project.store.auctions.getPart(auctionId, part),
    'auctions.edit': (input) => editAuction(desk.project, input),
    async 'auctions.delete'({ auctionId }) {
      const { project } = desk;
      const isGoing = (id: string): boolean => ownerOf(project.store, id).auctionId === auctionId;
      jobs.cancelAbout(isGoing);
      await project.cancelRuns((run) => isGoing(run.auctionId), 0);
      const { auctions, trash } = project.store;
      const name = auctions.list().find(({ id }) => id === auctionId)?.name;
      if (name !== undefined) trash.catch(`Auction “${name}”`, () => auctions.delete(auctionId));
      return null;
    },
    'auctions.export': (input) => jobs.run(exportJob(desk, input)),
    'auctions.guarantees'({ auctionId, mechanism: id, parameters }) {
      const mechanism = mechanismById(id);
      return mechanism.guarantees(
        resolve(desk.project.store, auctionId).auction,
        resolveParameters(mechanism, parameters),
      );
    },
  };
}
