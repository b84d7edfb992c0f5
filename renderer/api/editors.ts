import { useQuery } from '@tanstack/react-query';
import type { UseQueryResult } from '@tanstack/react-query';
import type { Catalogue } from '../../shared/api/app.ts';
import type { UnsavedEdit } from '../../shared/api/sharing.ts';
import { packAuction } from '../../shared/auction/packedAuction.ts';
import type { AuctionPatch } from '../../shared/auction/patch.ts';
import { AuctionEditor } from './auctionEditor.ts';
import { call } from './call.ts';
import { loadAuction } from './loadAuction.ts';
import { queryClient, refresh, useCatalogue } from './queries.ts';

const EDITOR_KEY = 'editor';

async function openEditor(auctionId: string, { examples }: Catalogue): Promise<AuctionEditor> {
  const stored = await loadAuction(auctionId);
  const store = async (base: number, patch: AuctionPatch): Promise<number> => {
    const { revision } = await call('auctions.edit', { auctionId, revision: base, patch });
    // The side bar's names and counts, and the runs' staleness, follow in their own time.
    refresh().catch(() => {});
    return revision;
  };
  const exampleNotes = new Set(examples.map(({ notes }) => notes));
  return new AuctionEditor(stored, store, exampleNotes);
}

/** One for each auction while its project is open, so that undo survives a look at another. */
export function useEditor(auctionId: string): UseQueryResult<AuctionEditor> {
  const catalogue = useCatalogue();
  return useQuery({
    queryKey: [EDITOR_KEY, auctionId],
    queryFn: () => openEditor(auctionId, catalogue),
    staleTime: Infinity,
    gcTime: Infinity,
    structuralSharing: false,
  });
}

function editors(): AuctionEditor[] {
  return queryClient
    .getQueriesData<AuctionEditor>({ queryKey: [EDITOR_KEY] })
    .flatMap(([, editor]) => editor ?? []);
}

export function openedAuctionIds(): string[] {
  return queryClient.getQueriesData({ queryKey: [EDITOR_KEY] }).map(([key]) => String(key[1]));
}

/** Undefined if the auction has not been opened. */
export function editorOf(auctionId: string): AuctionEditor | undefined {
  return queryClient.getQueryData<AuctionEditor>([EDITOR_KEY, auctionId]);
}

/** The field of the grid cell that the user is typing in. */
export function openCell(): HTMLElement | null {
  return document.querySelector<HTMLElement>('.rdg-editor-container :focus');
}

/** A cell commits when it loses the focus, which a shortcut or a native menu does not take from it. */
export function commitOpenCell(): void {
  openCell()?.blur();
}

export function unfinishedRows(): number {
  return editors().reduce((count, editor) => count + editor.drafts.value.size, 0);
}

export async function saveEdits(): Promise<void> {
  await Promise.all(editors().map((editor) => editor.save()));
}

export function hasUnsavedEdits(): boolean {
  return editors().some((editor) => editor.unsaved);
}

export function unsavedEditOf(auctionId: string, { value }: AuctionEditor): UnsavedEdit {
  return { auctionId, revision: value.saved.revision, auction: packAuction(value.auction) };
}

/** The auctions on which this window has edits that are not in the file. */
export function unsavedEdits(): UnsavedEdit[] {
  return queryClient
    .getQueriesData<AuctionEditor>({ queryKey: [EDITOR_KEY] })
    .flatMap(([key, editor]) => (editor?.unsaved ? unsavedEditOf(String(key[1]), editor) : []));
}

/** Drops the auction's unsaved edits and its undo steps. */
export function reloadEditor(auctionId: string): Promise<void> {
  return queryClient.resetQueries({ queryKey: [EDITOR_KEY, auctionId] });
}
