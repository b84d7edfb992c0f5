import { expect, test } from 'vitest';
import { AuctionEditor } from '../../renderer/api/auctionEditor.ts';
import { emptyAuction } from '../../shared/auction/auction.ts';
import { patchAuction } from '../../shared/auction/patch.ts';

const adding = (name) => (auction) => ({
  ...auction,
  goods: [...auction.goods, { name, supply: 1, reserve: 0 }],
});

/** An editor that adds the goods A and B. The reply to its first save is lost, after `firstSave` has made the file's auction. */
async function editedAcrossACrash(firstSave) {
  const file = { auction: emptyAuction('Award'), revision: 0 };
  async function store(revision, patch) {
    if (revision !== file.revision) throw new Error('changed in another window');
    file.auction = revision === 0 ? firstSave(file.auction, patch) : patchAuction(file.auction, patch);
    if (++file.revision === 1) throw new Error('stopped');
    return file.revision;
  }
  const editor = new AuctionEditor({ ...file }, store, new Set());
  for (const name of ['A', 'B']) {
    editor.edit(adding(name));
    await expect(editor.save()).rejects.toThrow();
  }
  editor.recognise(structuredClone(file));
  return { editor, goods: () => file.auction.goods.map(({ name }) => name) };
}

test('an edit that was saved without a reply is not a conflict, and is not made twice', async () => {
  const { editor, goods } = await editedAcrossACrash(patchAuction);
  await editor.save();
  expect([goods(), editor.unsaved]).toEqual([['A', 'B'], false]);
});

test("another program's edit is still a conflict", async () => {
  const { editor, goods } = await editedAcrossACrash(adding('C'));
  await expect(editor.save()).rejects.toThrow('another window');
  expect(goods()).toEqual(['C']);
});
