import { onTestFinished } from 'vitest';
import { Engine } from '../../main/engine/engine.ts';
import { installationAt } from '../../main/hosts/installation.ts';
import { Project } from '../../main/workbench/project/project.ts';
import { resolve } from '../../main/workbench/project/subjects.ts';
import { withIds } from '../../shared/auction/bidIds.ts';
import { diffAuction } from '../../shared/auction/patch.ts';
import { auctionOf } from './auctions.ts';
import { ROOT, scratchFolder } from './product.ts';
import { runOf } from './studies.ts';

/** An auction whose bids have derived ids, as typed bids do. */
export function typedAuction(name, bids, rest = {}) {
  const auction = auctionOf(bids);
  return { ...auction, name, bids: withIds(auction.bids.map((bid) => ({ ...bid, id: undefined }))), ...rest };
}

/** Three locals share the 100 that they must pay to keep Whole out. */
export const THIRDS = typedAuction('Thirds', [
  ['P', 'A', 90],
  ['Q', 'B', 90],
  ['R', 'C', 90],
  ['Whole', 'A+B+C', 100],
]);

/** A new project with the auction. Its runs are made on this thread, and `changed` can make one look stopped. */
export function projectWith(auction, jobs) {
  const scratch = scratchFolder();
  const [file, installation] = [scratch.file('award.bidbench'), installationAt(ROOT)];
  Project.create(file, installation);
  const project = new Project(file, installation, jobs);
  onTestFinished(async () => {
    await project.close();
    scratch.remove();
  });
  const { store } = project;
  const auctionId = project.add(auction);
  return {
    project,
    store,
    auctionId,
    file,
    scratch,
    async run(mechanism, { on = auctionId, parameters, changed } = {}) {
      const subject = resolve(store, on);
      const { outcome } = await runOf(subject.auction, mechanism, parameters);
      const id = store.runs.begin(subject, outcome, '1.0.0');
      store.runs.finish(id, { ...outcome, ...changed });
      return id;
    },
    edit(change) {
      const { auction: before, revision } = store.auctions.get(auctionId);
      store.auctions.edit(auctionId, revision, diffAuction(before, change(before)));
    },
    ask: (question, runIds = [], on = auctionId) =>
      project.studies.ask('ticket', { auctionId: on, runIds, question }),
  };
}

export const oneWorker = () => new Engine(installationAt(ROOT).worker, { workers: 1 });

export const withDearerBids = (auction) => ({
  ...auction,
  bids: auction.bids.map((bid) => ({ ...bid, price: bid.price + 1 })),
});
