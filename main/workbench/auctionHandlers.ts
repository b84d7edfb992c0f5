import { existsSync } from 'node:fs';
import type { Added } from '../../shared/api/auctions.ts';
import { emptyAuction } from '../../shared/auction.ts';
import type { Auction } from '../../shared/auction.ts';
import { findById, resolveParameters } from '../../shared/parameters.ts';
import { safeFileName } from '../../shared/project.ts';
import type { RunSettings } from '../../shared/project.ts';
import { readAuction } from '../formats/formats.ts';
import { previewAuction } from '../formats/preview.ts';
import { WRITERS } from '../formats/write/writers.ts';
import { generateAuction } from '../generators/generators.ts';
import { sampleAuction } from '../generators/sample.ts';
import { mechanismById } from '../mechanisms/mechanisms.ts';
import type { Desk, Handlers } from './desk.ts';
import { editAuction } from './editAuction.ts';
import { readExamples } from './examples.ts';
import { readPasted } from './readPasted.ts';
import { ownerOf, resolve } from './subjects.ts';

const EXAMPLES_PROJECT = 'Examples';

function isRunOf({ mechanism, parameters, seed }: RunSettings, run: RunSettings): boolean {
  const agree = Object.entries(parameters).every(([key, value]) => run.parameters[key] === value);
  return agree && run.mechanism === mechanism && run.seed === seed;
}

export function auctionHandlers(desk: Desk): Handlers<'auctions'> {
  const auctionOf = (id: string): Auction => resolve(desk.project.store, id).auction;
  const add = async (auction: Auction, warnings: readonly string[] = []): Promise<Added> => ({
    auctionId: (await desk.projectFor(auction.name)).add(auction),
    warnings,
  });
  return {
    'auctions.create': () => add(emptyAuction('Untitled auction')),
    'auctions.preview': ({ fileName, base64, options }) =>
      previewAuction(Buffer.from(base64, 'base64'), fileName, options),
    async 'auctions.import'({ fileName, base64, options }) {
      const { auction, warnings } = await readAuction(Buffer.from(base64, 'base64'), fileName, options);
      return add(auction, warnings);
    },
    'auctions.readPasted': ({ text, options, known }) => readPasted(text, options, known),
    'auctions.generate': ({ distribution, size, parameters, seed }) =>
      add(generateAuction(distribution, size, parameters, seed)),
    'auctions.sample': ({ distribution, size, parameters, seed }) =>
      sampleAuction(distribution, size, parameters, seed),
    'auctions.duplicate'({ auctionId }) {
      const auction = auctionOf(auctionId);
      return add({ ...auction, name: `${auction.name} (copy)` });
    },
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
    'auctions.edit': (input) => editAuction(desk.project, input),
    async 'auctions.delete'({ auctionId }) {
      const { project } = desk;
      await project.cancelRuns((run) => ownerOf(project.store, run.auctionId).auctionId === auctionId, 0);
      const { auctions, trash } = project.store;
      const name = auctions.list().find(({ id }) => id === auctionId)?.name;
      if (name !== undefined) trash.catch(`Auction “${name}”`, () => auctions.delete(auctionId));
      return null;
    },
    async 'auctions.export'({ auctionId, format }) {
      const auction = auctionOf(auctionId);
      const writer = findById(WRITERS, format, 'format');
      const fileName = `${safeFileName(auction.name)}.${writer.extensions[0]}`;
      const writing = writer.write(auction);
      if ('text' in writing) return { fileName, ...writing };
      const base64 = (await writing.bytes()).toString('base64');
      return { fileName, text: '', base64, warnings: writing.warnings };
    },
    'auctions.guarantees'({ auctionId, mechanism: id, parameters }) {
      const mechanism = mechanismById(id);
      return mechanism.guarantees(auctionOf(auctionId), resolveParameters(mechanism, parameters));
    },
  };
}
