import { unpackAuction } from '../../shared/auction/packedAuction.ts';
import { call } from '../api/call.ts';
import { editorOf, saveEdits } from '../api/editors.ts';
import { refresh } from '../api/queries.ts';
import { notify } from './notices.ts';

/** The workbench may have died after saving an edit, and before saying so. */
async function findUnansweredSave(auctionId: string): Promise<void> {
  const editor = editorOf(auctionId);
  if (!editor?.unsaved) return;
  const stored = await call('auctions.get', { auctionId });
  editor.recognise({ ...stored, auction: unpackAuction(stored.auction) });
}

/** After the desktop application has started its workbench again: tells the user, and saves what the page holds. */
export async function recover(news: readonly string[]): Promise<void> {
  notify('warning', news.join(' '));
  await refresh();
  const { project } = await call('app.state', {});
  await Promise.all(project?.auctions.map(({ id }) => findUnansweredSave(id)) ?? []);
  await saveEdits();
}
