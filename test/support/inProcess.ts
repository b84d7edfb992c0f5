import { onTestFinished, vi } from 'vitest';
import { installationAt } from '../../main/hosts/installation.ts';
import { createWorkbenchApi } from '../../main/workbench/api/workbenchApi.ts';
import { unpackAuction } from '../../shared/auction/packedAuction.ts';
import { diffAuction } from '../../shared/auction/patch.ts';
import { ROOT, scratchFolder } from './product.ts';

/** A workbench on this thread with a new project open, and the steps that tests of projects share. */
export async function openWorkbench() {
  const scratch = scratchFolder();
  const places = { projects: scratch.folder, preferences: scratch.file('preferences.json') };
  const workbench = createWorkbenchApi({ installation: installationAt(ROOT), places });
  onTestFinished(async () => {
    await workbench.close();
    scratch.remove();
  });
  const call = (method, input = {}) => workbench.call(method, input);
  const file = scratch.file('Project.bidbench');
  await call('project.create', { path: file });
  async function get(auctionId) {
    const { auction, revision } = await call('auctions.get', { auctionId });
    return { auction: unpackAuction(auction), revision };
  }
  return {
    call,
    scratch,
    file,
    get,
    view: async () => (await call('app.state')).project,
    async add(json) {
      const base64 = Buffer.from(JSON.stringify(json)).toString('base64');
      return (await call('auctions.import', { fileName: 'auction.json', base64 })).auctionId;
    },
    async edit(auctionId, change) {
      const { auction, revision } = await get(auctionId);
      await call('auctions.edit', { auctionId, revision, patch: diffAuction(auction, change(auction)) });
      return auction;
    },
    addScenario: async (auctionId, name, ...changes) =>
      (await call('scenarios.create', { auctionId, scenario: { name, changes } })).scenarioId,
    async run(auctionId, mechanism, parameters = {}, seed = 1) {
      const { runId } = await call('runs.start', { auctionId, mechanism, parameters, seed });
      await vi.waitUntil(async () => (await call('runs.active')).length === 0, {
        timeout: 60_000,
        interval: 5,
      });
      return call('runs.get', { runId });
    },
  };
}
