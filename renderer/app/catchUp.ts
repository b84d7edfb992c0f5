// Another window, or the command line, may change the project that this page shows.
import { call } from '../api/call.ts';
import { editorOf, reloadEditor } from '../api/editors.ts';
import { refresh } from '../api/queries.ts';
import { notify } from './notices.ts';

const isTypingInCell = (): boolean => document.querySelector('.rdg-editor-container') !== null;

/**
 * Loads an auction again if it was edited elsewhere, and resolves with whether it was. An auction with work of
 * this page's in it is left alone: saving that work shows the conflict, and offers to keep both.
 */
export async function catchUp(auctionId: string): Promise<boolean> {
  const editor = editorOf(auctionId);
  if (!editor || editor.unsaved) return false;
  const revision = await call('edits.revision', { auctionId });
  if (revision === null || revision <= editor.value.saved.revision) return false;
  // The newer revision may be this page's own, from a save whose reply has not come yet.
  await editor.save();
  const hasOwnWork =
    editor.value.auction !== editor.value.saved.auction || editor.drafts.value.size > 0 || isTypingInCell();
  if (revision <= editor.value.saved.revision || hasOwnWork || editorOf(auctionId) !== editor) return false;
  notify(
    'warning',
    `“${editor.value.auction.name}” was changed in another window, and is now shown as it is saved.`,
  );
  await Promise.all([reloadEditor(auctionId), refresh()]);
  return true;
}
