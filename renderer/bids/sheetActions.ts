import type { Good } from '../../shared/auction/auction.ts';
import { constraintsOf, KINDS } from '../../shared/auction/constraints/constraints.ts';
import { counted } from '../../shared/text/wording.ts';
import type { AuctionEditor, Draft } from '../api/auctionEditor.ts';
import { notify } from '../app/notices.ts';
import { MODIFIER } from '../app/shortcuts.ts';
import { namesakes, speller } from './knownNames.ts';
import { lookalikeNotes } from './lookalikeNotes.ts';
import { goodsCalled, withGoods } from './namedSheets.ts';
import { CellError } from './sheet.ts';
import type { Cells, Entry, Sheet } from './sheet.ts';

let newRowsBegun = 0;

/** What the user does to one sheet. Indices past its rows are the unfinished new rows, then a blank one. */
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

  /** The keys of the drafts of new rows, in the order in which they were begun. */
  get newDrafts(): string[] {
    return [...this.editor.drafts.value.keys()].filter((key) => key.startsWith(`${this.sheet.noun}+`));
  }

  /** The blank row has none. */
  draftKey(index: number): string | undefined {
    const row = this.rows.at(index);
    return row ? this.keyOfRow(row) : this.newDrafts.at(index - this.rows.length);
  }

  draftOf(index: number): Draft | undefined {
    return this.editor.drafts.value.get(this.draftKey(index) ?? '');
  }

  /** This sheet's drafts, with their rows' indices. */
  drafts(): { index: number; draft: Draft }[] {
    return [...this.editor.drafts.value]
      .map(([key, draft]) => ({ draft, index: this.indexOf(key) }))
      .filter(({ index }) => index >= 0);
  }

  /** Saves the row if it is now valid, and otherwise keeps what was typed as a draft. */
  type(index: number, typed: Cells): void {
    const key = this.draftKey(index) ?? `${this.sheet.noun}+${newRowsBegun++}`;
    const isNew = index >= this.rows.length;
    const merged = Object.entries({ ...this.draftOf(index)?.cells, ...typed });
    const cells = Object.fromEntries(isNew ? merged.filter(([, text]) => text?.trim()) : merged) as Record<
      string,
      string
    >;
    const before = this.editor.value.auction;
    try {
      if (Object.keys(cells).length > 0)
        this.editor.edit((auction) =>
          this.sheet.write(auction, [{ index: isNew ? undefined : index, cells }]),
        );
      this.setDraft(key);
      const notes = lookalikeNotes(before, this.editor.value.auction);
      if (notes.length > 0) this.editor.note.set({ assumptions: notes });
    } catch (error) {
      if (!(error instanceof CellError)) throw error;
      this.editor.note.set(undefined);
      this.setDraft(key, {
        cells,
        subject: isNew ? `new ${this.sheet.noun}` : `change to ${this.sheet.describe(this.rows[index])}`,
        column: error.column,
        problem: error.message,
        unknownGoods: error.unknownGoods,
        typedInto: before,
        belongsIn: (auction) => isNew || this.sheet.rowsOf(auction).some((row) => this.keyOfRow(row) === key),
      });
    }
  }

  /** Adds every good that a draft waits for. */
  addUnknownGoods(): void {
    const spell = speller([]);
    const names = new Set(this.drafts().flatMap(({ draft }) => draft.unknownGoods.map(spell)));
    this.editor.edit((auction) => withGoods(auction, goodsCalled([...names])));
    this.retryDrafts();
  }

  /** Tries again the drafts whose goods have since been added. */
  retryDrafts(): void {
    const isKnown = (name: string): boolean => namesakes(this.editor.value.auction.goods, name).length > 0;
    for (const [key, { unknownGoods }] of this.editor.drafts.value) {
      if (unknownGoods.length > 0 && unknownGoods.every(isKnown) && this.indexOf(key) >= 0)
        this.type(this.indexOf(key), {});
    }
  }

  discardDrafts(indices: readonly number[]): void {
    if (this.editor.drafts.value.size === 0) return;
    for (const key of indices.map((index) => this.draftKey(index))) if (key) this.setDraft(key);
  }

  /** Writes all the entries as one step to undo, or throws a `CellError` and writes none. */
  write(entries: readonly Entry[], newGoods: readonly Good[] = []): void {
    this.editor.edit((auction) => this.sheet.write(withGoods(auction, newGoods), entries));
    if (this.editor.drafts.value.size === 0) return;
    // What was typed in a row's other cells is still to be mended.
    for (const { index, cells } of entries) {
      const draft = index === undefined ? undefined : this.draftOf(index);
      if (index === undefined || !draft) continue;
      this.discardDrafts([index]);
      this.type(index, Object.fromEntries(Object.entries(draft.cells).filter(([key]) => !(key in cells))));
    }
  }

  remove(indices: readonly number[]): void {
    const { rows, sheet, editor } = this;
    this.discardDrafts(indices);
    const removed = new Set(indices.filter((index) => index < rows.length).map((index) => rows[index]));
    if (removed.size === 0) return;
    const before = editor.value.auction;
    editor.edit((auction) => sheet.remove(auction, removed));
    const after = editor.value.auction;
    const lostBids = sheet.noun === 'bid' ? 0 : before.bids.length - after.bids.length;
    const lostConstraints = KINDS.map((kind) => ({
      noun: kind.noun,
      count: constraintsOf(before.rules, kind).length - constraintsOf(after.rules, kind).length,
    }));
    const also = [{ noun: 'bid', count: lostBids }, ...lostConstraints]
      .filter(({ count }) => count > 0)
      .map(({ noun, count }) => counted(count, noun));
    notify(
      'success',
      `Deleted ${[counted(sheet.closed ? before.bids.length - after.bids.length : removed.size, sheet.noun), ...also].join(' and ')}. ${MODIFIER}Z undoes it.`,
    );
  }

  /** The index of a draft's row, or -1 if the draft is another sheet's. */
  indexOf(key: string): number {
    const { rows, sheet, newDrafts } = this;
    if (newDrafts.includes(key)) return rows.length + newDrafts.indexOf(key);
    return key.startsWith(`${sheet.noun}:`) ? rows.findIndex((row) => this.keyOfRow(row) === key) : -1;
  }

  private keyOfRow(row: Row): string {
    return `${this.sheet.noun}:${this.sheet.keyOf(row)}`;
  }

  private setDraft(key: string, draft?: Draft): void {
    const drafts = new Map(this.editor.drafts.value);
    if (draft) drafts.set(key, draft);
    else if (!drafts.delete(key)) return;
    this.editor.drafts.set(drafts);
  }
}
