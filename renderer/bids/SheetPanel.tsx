import DeleteOutlined from '@mui/icons-material/DeleteOutlined';
import { Box } from '@mui/material';
import type { SxProps } from '@mui/material';
import { useEffect, useEffectEvent, useMemo, useRef, useState } from 'react';
import type { ReactElement, ReactNode } from 'react';
import { DataGrid, SelectColumn } from 'react-data-grid';
import type { DataGridHandle } from 'react-data-grid';
import { nounsOf } from '../../shared/auction/tender.ts';
import type { Money } from '../../shared/numbers/money.ts';
import type { AuctionEditor } from '../api/auctionEditor.ts';
import { useObservable } from '../api/observable.ts';
import { showDialog } from '../app/dialogs.tsx';
import { attempt } from '../app/notices.ts';
import type { Rows } from '../components/downloadTable.ts';
import { ExportTable } from '../components/ExportTable.tsx';
import { IconAction } from '../components/IconAction.tsx';
import { Panel } from '../components/Panel.tsx';
import { cellText, gridColumn } from './gridColumns.tsx';
import { showGridMenu } from './gridMenu.ts';
import { PackagePicker } from './PackagePicker.tsx';
import type { Planner } from './paste/paste.ts';
import type { Sheet } from './sheet.ts';
import { SheetActions } from './sheetActions.ts';
import { useSheetClipboard } from './useSheetClipboard.ts';
import { useSheetKeys } from './useSheetKeys.ts';
import { useSheetView } from './useSheetView.ts';
import type { SheetFilter } from './useSheetView.ts';

const ROW_HEIGHT = 30;
const NONE: ReadonlySet<number> = new Set();

interface Props<Row> {
  readonly sheet: Sheet<Row>;
  readonly editor: AuctionEditor;
  readonly money: Money;
  readonly planner: Planner<Row>;
  readonly filter?: SheetFilter<Row>;
  /** With a column of tick boxes. */
  readonly roomy?: boolean;
  readonly actions?: ReactNode;
  readonly footer?: ReactNode;
  readonly exportNote?: string;
  readonly sx?: SxProps;
}

/** A virtualised grid over one sheet, with a blank row at the end for typing the next. */
export function SheetPanel<Row>({
  sheet,
  editor,
  money,
  planner,
  filter,
  roomy,
  actions: extraActions,
  footer,
  exportNote,
  sx,
}: Props<Row>): ReactElement {
  const { auction } = useObservable(editor);
  const drafts = useObservable(editor.drafts);
  const grid = useRef<DataGridHandle>(null);
  const [active, setActive] = useState({ rowIdx: -1, idx: -1 });
  const actions = useMemo(() => new SheetActions(sheet, editor), [sheet, editor]);
  const count = sheet.rowsOf(auction).length;
  const columns = sheet.columnsOf(auction);
  const firstColumn = roomy ? 1 : 0;

  // There is nothing to do with an auction that has no bids but to type them.
  useEffect(() => {
    if (
      roomy &&
      !actions.sheet.closed &&
      actions.rows.length === 0 &&
      !document.activeElement?.matches('[role=tab]')
    )
      grid.current?.setActivePosition({ rowIdx: 0, idx: firstColumn }, { shouldFocus: true });
  }, [roomy, actions, firstColumn]);

  const view = useSheetView(actions, grid, firstColumn, filter);
  const { rows } = view;

  // A message beneath the grid takes room from it, and must not cover the cell that it is about.
  const showActiveRow = useEffectEvent(() => grid.current?.scrollToCell({ rowIdx: active.rowIdx }));
  useEffect(() => {
    if (drafts.size > 0) showActiveRow();
  }, [drafts]);

  // Ticks belong to one order of the rows.
  const [ticks, setTicks] = useState({ rows, indices: NONE });
  const ticked = ticks.rows === rows ? ticks.indices : NONE;
  const doomed = (rowIdx: number): number[] =>
    ticked.size > 0 ? [...ticked] : rowIdx >= 0 && rowIdx < rows.length ? [rows[rowIdx].index] : [];

  const canDelete = (rowIdx: number): boolean => doomed(rowIdx).some((index) => index < count);
  const deleteLabel = ticked.size > 0 ? `Delete the ticked ${sheet.noun}s` : `Delete the ${sheet.noun}`;

  const type = (index: number, column: string, text: string): void => view.type(index, { [column]: text });

  async function pick(index: number): Promise<void> {
    const column = columns.find(({ picksPackage }) => picksPackage);
    if (!column) return;
    const text = await showDialog<string>((close) => (
      <PackagePicker
        goods={auction.goods}
        noun={nounsOf(auction).good}
        text={cellText(actions, column, index)}
        onClose={close}
      />
    ));
    if (text !== undefined) type(index, column.key, text);
  }

  const clipboard = useSheetClipboard(actions, planner, view, {
    rowIdx: active.rowIdx,
    place: active.idx - firstColumn,
    ticked,
  });

  const onKeyDown = useSheetKeys(actions, grid, {
    first: firstColumn,
    lastEditable: firstColumn + columns.findLastIndex((column) => !column.readOnly),
    last: firstColumn + columns.length - 1,
    type,
    pick: (index) => attempt(pick(index)),
    remove: (rowIdx) => actions.remove(doomed(rowIdx)),
    hasTicks: ticked.size > 0,
  });

  /** The rows on show when the export began, whatever is edited while it is written. */
  function* table(): Rows {
    const all = sheet.rowsOf(auction);
    yield columns.map((column) => column.title);
    for (const { index } of rows)
      if (index < count)
        yield columns.map(({ text, number }) =>
          (number && text(all[index]) !== '' ? number : text)(all[index]),
        );
  }

  return (
    <Panel
      title={sheet.title}
      detail={
        (view.isFiltered ? `${rows.length.toLocaleString('en-US')} of ` : '') + count.toLocaleString('en-US')
      }
      sx={sx}
      actions={
        <>
          {filter?.controls}
          {extraActions}
          <IconAction
            label={deleteLabel}
            disabled={!canDelete(active.rowIdx)}
            onClick={() => actions.remove(doomed(active.rowIdx))}
          >
            <DeleteOutlined />
          </IconAction>
          <ExportTable
            what={`${sheet.noun}s`}
            name={`${auction.name} ${sheet.noun}s`}
            table={table}
            note={exportNote}
          />
        </>
      }
    >
      {filter?.bar}
      <Box sx={{ display: 'contents' }} {...clipboard}>
        <DataGrid
          // The grid measures its stretching column once, so it starts afresh when another comes or goes.
          key={columns.length}
          ref={grid}
          aria-label={sheet.title}
          columns={[
            ...(roomy ? [SelectColumn] : []),
            ...columns.map((column) => gridColumn(actions, column, money, (index) => attempt(pick(index)))),
          ]}
          rows={rows}
          rowHeight={ROW_HEIGHT}
          rowKeyGetter={(row) => row.index}
          sortColumns={view.sort}
          onSortColumnsChange={(next) => view.setSort(next.slice(-1))}
          selectedRows={roomy ? ticked : undefined}
          onSelectedRowsChange={roomy ? (indices) => setTicks({ rows, indices }) : undefined}
          isRowSelectionDisabled={(row) => row.index >= count}
          onActivePositionChange={({ rowIdx, column }) => setActive({ rowIdx, idx: column?.idx ?? -1 })}
          onRowsChange={(changed, { indexes: [rowIdx], column }) =>
            type(changed[rowIdx].index, column.key, changed[rowIdx].typed ?? '')
          }
          onCellKeyDown={onKeyDown}
          onCellClick={({ column, setActivePosition }) =>
            columns[column.idx - firstColumn]?.choices && setActivePosition(true)
          }
          onCellContextMenu={({ rowIdx }, event) =>
            showGridMenu(
              event,
              canDelete(rowIdx)
                ? { label: deleteLabel, remove: () => actions.remove(doomed(rowIdx)) }
                : undefined,
            )
          }
          // Without a handler, the grid would take Ctrl+V for the start of an edit.
          onCellPaste={({ row }) => row}
        />
      </Box>
      {footer}
    </Panel>
  );
}
