import type { ClipboardEvent } from 'react';
import { markOf } from '../../shared/input/decimalMark.ts';
import { messageOf } from '../../shared/input/errors.ts';
import { call } from '../api/call.ts';
import { focusHandedBack } from '../app/dialogs.tsx';
import { notice, notify } from '../app/notices.ts';
import { MODIFIER } from '../app/shortcuts.ts';
import { readClipboard, writeClipboard } from './clipboard.ts';
import { cellText } from './gridColumns.tsx';
import { lookalikeNotes } from './lookalikeNotes.ts';
import { askAboutPaste, Cancelled } from './paste/askAboutPaste.tsx';
import { PasteError } from './paste/paste.ts';
import type { Paste, Plan, Planner } from './paste/paste.ts';
import { contentOf, planPaste } from './paste/planPaste.ts';
import type { Content } from './paste/planPaste.ts';
import { isLoneCell } from './paste/table.ts';
import { typingFinished, watchFocus } from './paste/whileReading.ts';
import { summaryOf, writePlan } from './paste/writePlan.ts';
import type { SheetActions } from './sheetActions.ts';
import type { SheetView } from './useSheetView.ts';

/** Where the user is in the grid. */
interface Selection {
  /** The place of the active row among those on show. It is negative in the header. */
  readonly rowIdx: number;
  /** The index of the active column among the sheet's. It is negative in the tick boxes. */
  readonly place: number;
  readonly ticked: ReadonlySet<number>;
}

type Handler = (event: ClipboardEvent) => void;

const isLone = (content: Content): boolean => 'table' in content && isLoneCell(content.table);

function openEditor({ target }: ClipboardEvent): HTMLInputElement | undefined {
  return target instanceof HTMLInputElement && target.type === 'text' ? target : undefined;
}

/** Copies and pastes for any cell of a grid. The grid's own handlers pass over tick boxes and the header. */
export function useSheetClipboard<Row>(
  actions: SheetActions<Row>,
  planner: Planner<Row>,
  view: SheetView,
  { rowIdx, place, ticked }: Selection,
): { onCopy: Handler; onPasteCapture: Handler } {
  const { sheet, editor } = actions;
  const { auction } = editor.value;
  const columns = sheet.columnsOf(auction);
  const start = view.rows.at(Math.max(rowIdx, 0))?.index ?? actions.rows.length;

  function onCopy(event: ClipboardEvent): void {
    const isWhole = ticked.size > 0 || place < 0;
    if (openEditor(event) || (ticked.size === 0 && rowIdx < 0)) return;
    const indices =
      ticked.size > 0 ? view.rows.map(({ index }) => index).filter((index) => ticked.has(index)) : [start];
    const across = isWhole ? columns : [columns[place]];
    const rows = indices.map((index) => {
      const row = isWhole ? actions.rows.at(index) : undefined;
      const cells = across.map((column) => [column.key, cellText(actions, column, index)] as const);
      return { ...(row && sheet.contextOf?.(row, auction)), ...Object.fromEntries(cells) };
    });
    const keys = across.map(({ key }) => key);
    writeClipboard(event.clipboardData, { noun: sheet.noun, rows }, keys);
    event.preventDefault();
  }

  /** A block that starts in a half-typed new row completes that row. */
  async function writeBlock(plan: Plan, before: readonly Row[], hasMovedOn: () => boolean): Promise<string> {
    await typingFinished();
    const [first, ...rest] = plan.entries;
    const begun = start >= before.length && first.index === undefined ? actions.draftOf(start) : undefined;
    const key = actions.draftKey(start) ?? '';
    const entries = [{ ...first, cells: { ...begun?.cells, ...first.cells } }, ...rest];
    await writePlan({ ...plan, entries }, before, actions);
    if (begun && actions.indexOf(key) >= 0) actions.discardDrafts([actions.indexOf(key)]);
    const added = entries.filter(({ index }) => index === undefined).length;
    await focusHandedBack();
    const reveals = added > 0 && !hasMovedOn();
    if (reveals) view.reveal(actions.rows.length - added, actions.rows.length - 1, Math.max(place, 0));
    const cleared = reveals && view.isFiltered ? ' The filter is cleared to show them.' : '';
    return `${summaryOf(plan, sheet.noun)}${cleared} ${MODIFIER}Z undoes it.`;
  }

  async function perform(content: Content, paste: Paste<Row>): Promise<void> {
    const before = actions.rows;
    const hasMovedOn = watchFocus();
    const plan = await planPaste(content, paste, planner);
    if (plan.entries.length === 0) throw new PasteError(['the copied cells hold no rows']);
    // One cell is as good as typed, so a wrong one stays in the grid to be mended.
    if (isLone(content)) {
      if (actions.rows.at(start) !== before.at(start))
        throw new PasteError(['the row changed while the copied cell was being read']);
      view.type(start, plan.entries[0].cells);
      if (plan.notes.length > 0) editor.note.set({ assumptions: plan.notes });
      return;
    }
    const summary = await writeBlock(plan, before, hasMovedOn);
    const notes = [...plan.notes, ...lookalikeNotes(auction, editor.value.auction)];
    editor.note.set({ summary, assumptions: notes });
  }

  function onPasteCapture(event: ClipboardEvent): void {
    const known = (list: 'goods' | 'bidders'): string[] => auction[list].map(({ name }) => name);
    const paste: Paste<Row> = {
      ...readClipboard(event.clipboardData),
      auction,
      columns,
      place: Math.max(place, 0),
      targets: view.rows
        .slice(Math.max(rowIdx, 0))
        .map(({ index }) => index)
        .filter((index) => index < actions.rows.length),
      read: (text, options) =>
        call('auctions.readPasted', {
          text,
          options,
          known: { goods: known('goods'), bidders: known('bidders') },
        }),
      ask: askAboutPaste,
    };
    // A copied picture has no text, and should not clear the cell.
    if (paste.text === '' && !paste.own) return;
    const content = contentOf(paste, sheet.noun, planner);
    const isDoubtful = columns[paste.place].money && markOf([paste.text.trim()]).doubtful !== undefined;
    if (openEditor(event) && isLone(content) && !isDoubtful) return;
    event.preventDefault();
    if (editor.pasting) return;
    if (notice.value?.severity === 'error') notice.set(null);
    const failed = (error: unknown): false => {
      if (!(error instanceof Cancelled)) notify('error', ...messageOf(error).split('\n'));
      return false;
    };
    editor.pasting = perform(content, paste)
      .then(() => true, failed)
      .finally(() => (editor.pasting = undefined));
  }

  return { onCopy, onPasteCapture };
}
