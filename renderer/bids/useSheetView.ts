import { useEffect, useMemo, useState } from 'react';
import type { ReactNode, RefObject } from 'react';
import type { DataGridHandle, SortColumn } from 'react-data-grid';
import { flushSync } from 'react-dom';
import type { Auction } from '../../shared/auction/auction.ts';
import { useObservable } from '../api/observable.ts';
import { focusHandedBack } from '../app/dialogs.tsx';
import type { GridRow } from './gridColumns.tsx';
import type { Cells } from './sheet.ts';
import type { SheetActions } from './sheetActions.ts';
import { viewOrder } from './sheetView.ts';

export interface SheetFilter<Row> {
  /** Undefined while every row is shown. It changes only when the filter does. */
  readonly testIn?: (auction: Auction) => (row: Row) => boolean;
  readonly clear: () => void;
  /** The controls that go in the panel's heading. */
  readonly controls: ReactNode;
  /** Between the heading and the grid. */
  readonly bar: ReactNode;
}

export interface SheetView {
  readonly rows: readonly GridRow[];
  readonly isFiltered: boolean;
  readonly sort: readonly SortColumn[];
  readonly setSort: (sort: readonly SortColumn[]) => void;
  readonly type: (index: number, cells: Cells) => void;
  /** Drops the filter and the sorting, scrolls to these rows, and moves to a column of the first. */
  readonly reveal: (first: number, last: number, place: number) => void;
}

/** Which of a sheet's rows its grid shows, and in what order. */
export function useSheetView<Row>(
  actions: SheetActions<Row>,
  grid: RefObject<DataGridHandle | null>,
  firstColumn: number,
  filter?: SheetFilter<Row>,
): SheetView {
  const { sheet, editor } = actions;
  const [sort, setSort] = useState<readonly SortColumn[]>([]);
  const count = actions.rows.length;
  const testIn = filter?.testIn;

  // The order outlasts an edit in place, so that a row does not jump away from under the cursor.
  const order = useMemo(() => {
    const { auction } = editor.value;
    const indices = viewOrder(
      actions.rows.slice(0, count),
      sheet.columnsOf(auction),
      testIn?.(auction),
      sort.at(0),
    );
    return indices.map((index): GridRow => ({ index }));
  }, [actions, sheet, editor, count, testIn, sort]);
  const blanks = testIn || sheet.closed ? 0 : actions.newDrafts.length + 1;
  const rows = useMemo(
    () => order.concat(Array.from({ length: blanks }, (_, slot) => ({ index: count + slot }))),
    [order, blanks, count],
  );

  const unsort = (): void => setSort((current) => (current.length > 0 ? [] : current));
  function reveal(first: number, last: number, place: number): void {
    flushSync(() => {
      filter?.clear();
      unsort();
    });
    flushSync(() => grid.current?.scrollToCell({ rowIdx: last }));
    grid.current?.setActivePosition({ rowIdx: first, idx: firstColumn + place }, { shouldFocus: true });
  }

  const wanted = useObservable(editor.wantedDraft);
  useEffect(() => {
    const index = wanted === undefined ? -1 : actions.indexOf(wanted);
    if (index < 0) return;
    editor.wantedDraft.set(undefined);
    const place = sheet
      .columnsOf(editor.value.auction)
      .findIndex(({ key }) => key === actions.draftOf(index)?.column);
    void focusHandedBack().then(() => reveal(index, index, Math.max(place, 0)));
  });

  function type(index: number, cells: Cells): void {
    if (index >= count) unsort();
    actions.type(index, cells);
  }

  return { rows, isFiltered: testIn !== undefined, sort, setSort, type, reveal };
}
