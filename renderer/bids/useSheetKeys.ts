import { useRef } from 'react';
import type { RefObject } from 'react';
import type { CellKeyboardEvent, CellKeyDownArgs, DataGridHandle } from 'react-data-grid';
import { flushSync } from 'react-dom';
import type { GridRow } from './gridColumns.tsx';
import type { SheetActions } from './sheetActions.ts';

type Position = Parameters<DataGridHandle['setActivePosition']>[0];

/** Columns are counted as the grid counts them, with its tick boxes. */
interface GridKeys {
  readonly first: number;
  readonly lastEditable: number;
  readonly last: number;
  readonly hasTicks: boolean;
  type(index: number, column: string, text: string): void;
  pick(index: number): void;
  remove(rowIdx: number): void;
}

/** The keys of a spreadsheet, where the grid's own differ. */
export function useSheetKeys<Row>(
  actions: SheetActions<Row>,
  grid: RefObject<DataGridHandle | null>,
  keys: GridKeys,
): (args: CellKeyDownArgs<GridRow>, event: CellKeyboardEvent) => void {
  /** Where a run of Tabs began, and where it has got to: Enter goes back under its start. */
  const run = useRef<{ from: number; at: Position }>(undefined);

  return (args, event) => {
    const { row, column, rowIdx } = args;
    if (!row || !column) return;
    const { key, shiftKey } = event;
    const { idx } = column;
    const count = actions.rows.length;
    const from = run.current?.at.rowIdx === rowIdx && run.current.at.idx === idx ? run.current.from : idx;
    const moveTo = (position: Position): void =>
      grid.current?.setActivePosition(position, { shouldFocus: true });
    const moveAlong = (): void => {
      run.current = { from, at: { rowIdx, idx: idx + 1 } };
      moveTo(run.current.at);
    };
    const moveToBlankRow = (): void =>
      moveTo({ rowIdx: actions.rows.length + actions.newDrafts.length, idx: keys.first });
    const handle = (action: () => void): void => {
      event.preventDefault();
      event.preventGridDefault();
      if (args.mode === 'EDIT') args.onClose(true);
      action();
    };

    /**
     * A new row is typed from left to right, with Tab or Enter. Once it is saved, it sits above any
     * unfinished rows.
     */
    const moveOn = (): void => {
      const isNew = row.index >= count;
      const isSaved = actions.rows.length > count;
      const goesAlong = key === 'Tab' ? !isSaved || row.index === count : isNew && !isSaved;
      if (goesAlong && idx < keys.lastEditable) moveAlong();
      else if (isNew) moveToBlankRow();
      else moveTo({ rowIdx: rowIdx + 1, idx: key === 'Tab' ? keys.first : from });
    };

    if (key === 'Enter' && (event.ctrlKey || event.metaKey)) {
      handle(() => {
        // Rendered at once, so that the rows are there to move to.
        flushSync(() => actions.addUnknownGoods());
        if (actions.rows.length > count) moveToBlankRow();
      });
    } else if (args.mode === 'EDIT') {
      const isText = event.target instanceof HTMLInputElement;
      if (key === 'Enter' || (key === 'Tab' && !shiftKey)) handle(moveOn);
      else if (isText && (key === 'ArrowDown' || key === 'ArrowUp'))
        handle(() => moveTo({ rowIdx: rowIdx + (key === 'ArrowUp' ? -1 : 1), idx }));
    } else if (key === 'Delete') {
      if (keys.hasTicks || idx <= keys.first) handle(() => keys.remove(rowIdx));
      else if (idx <= keys.lastEditable) handle(() => keys.type(row.index, column.key, ''));
    } else if (key === 'Escape') actions.discardDrafts([row.index]);
    else if (key === 'ArrowDown' && event.altKey) handle(() => keys.pick(row.index));
    else if (key === 'Tab' && idx === (shiftKey ? 0 : keys.last)) {
      // Leaves the grid at either end of a row, or there would be no way past 100,000 of them.
      event.preventGridDefault();
    } else if (key === 'Tab' && !shiftKey && idx >= keys.first) handle(moveAlong);
  };
}
