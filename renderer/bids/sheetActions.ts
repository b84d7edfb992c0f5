import type { Auction } from '../../shared/auction.ts';
import { counted, listed, quote } from '../../shared/wording.ts';
import type { AuctionEditor, Draft } from '../api/auctionEditor.ts';
import { confirm } from '../app/dialogs.tsx';
import { notify } from '../app/notices.ts';
import { MODIFIER } from '../app/shortcuts.ts';
import { withGoods } from './namedSheets.ts';
import { CellError } from './sheet.ts';
import type { Cells, Entry, Sheet } from './sheet.ts';

/** What the user does to one sheet of one auction. An index past the last row is the blank row. */
export class SheetActions<Row> {
  readonly sheet: Sheet<Row>;
  readonly editor: AuctionEditor;

  constructor(sheet: Sheet<Row>, editor: AuctionEditor) {
    this.sheet = sheet;
    this.editor = editor;
  }

  get rows(): readonly Row[] {
    return this.sheet.rowsOf(this.editor.value.auction);
  }

  draftKey(index: number): string {
    const row = this.rows.at(index);
    return `${this.sheet.noun}:${row ? this.sheet.keyOf(row) : ''}`;
  }

  draftOf(index: number): Draft | undefined {
    return this.editor.drafts.value.get(this.draftKey(index));
  }

  /** This sheet's drafts, with their rows' indices. */
  drafts(): { index: number; draft: Draft }[] {
    const { rows, sheet } = this;
    const prefix = `${sheet.noun}:`;
    return [...this.editor.drafts.value]
      .filter(([key]) => key.startsWith(prefix))
      .map(([key, draft]) => ({
        draft,
        index: key === prefix ? rows.length : rows.findIndex((row) => prefix + sheet.keyOf(row) === key),
      }))
      .filter(({ index }) => index >= 0);
  }

  /** Saves the row if it is now valid, and otherwise keeps what was typed as a draft. */
  type(index: number, typed: Cells, newGoods: readonly string[] = []): void {
    const key = this.draftKey(index);
    const isNew = index >= this.rows.length;
    const merged = Object.entries({ ...this.draftOf(index)?.cells, ...typed });
    const cells = Object.fromEntries(isNew ? merged.filter(([, text]) => text?.trim()) : merged) as Record<
      string,
      string
    >;
    if (newGoods.length > 0) this.editor.edit((auction) => withGoods(auction, newGoods));
    try {
      if (Object.keys(cells).length > 0)
        this.editor.edit((auction) =>
          this.sheet.write(auction, [{ index: isNew ? undefined : index, cells }]),
        );
      this.setDraft(key);
    } catch (error) {
      if (!(error instanceof CellError)) throw error;
      this.setDraft(key, {
        cells,
        column: error.column,
        problem: error.message,
        unknownGoods: error.unknownGoods,
      });
    }
  }

  addUnknownGoods(index: number): void {
    this.type(index, {}, this.draftOf(index)?.unknownGoods);
  }

  discardDraft(index: number): void {
    this.setDraft(this.draftKey(index));
  }

  /** All of it, as one step to undo, or none of it. */
  async paste(entries: readonly Entry[], newGoods: readonly string[] = []): Promise<void> {
    const prepared = (auction: Auction): Auction =>
      newGoods.length > 0 ? withGoods(auction, newGoods) : auction;
    try {
      this.editor.edit((auction) => this.sheet.write(prepared(auction), entries));
      for (const { index = this.rows.length } of this.editor.drafts.value.size > 0 ? entries : [])
        this.discardDraft(index);
    } catch (error) {
      if (!(error instanceof CellError)) throw error;
      const { unknownGoods, entry, message } = error;
      if (unknownGoods.length === 0)
        throw new Error(`Nothing was pasted. Row ${entry + 1} of the copied cells: ${message}.`, {
          cause: error,
        });
      const consequence = `The copied bids name ${listed(unknownGoods.map(quote))}, which this auction lacks. Each would have a supply of one.`;
      if (await confirm(`Add ${counted(unknownGoods.length, 'good')}?`, consequence, 'Add and paste', false))
        await this.paste(entries, unknownGoods);
    }
  }

  remove(indices: readonly number[]): void {
    const { rows, sheet, editor } = this;
    if (editor.drafts.value.size > 0) indices.forEach((index) => this.discardDraft(index));
    const removed = new Set(indices.filter((index) => index < rows.length).map((index) => rows[index]));
    if (removed.size === 0) return;
    const before = editor.value.auction;
    editor.edit((auction) => sheet.remove(auction, removed));
    const after = editor.value.auction;
    const lost = {
      bid: sheet.noun === 'bid' ? 0 : before.bids.length - after.bids.length,
      cap: before.rules.caps.length - after.rules.caps.length,
    };
    const also = Object.entries(lost).flatMap(([noun, count]) => (count > 0 ? [counted(count, noun)] : []));
    notify(
      'success',
      `Deleted ${[counted(removed.size, sheet.noun), ...also].join(' and ')}. ${MODIFIER}Z undoes it.`,
    );
  }

  private setDraft(key: string, draft?: Draft): void {
    const drafts = new Map(this.editor.drafts.value);
    if (draft) drafts.set(key, draft);
    else if (!drafts.delete(key)) return;
    this.editor.drafts.set(drafts);
  }
}
