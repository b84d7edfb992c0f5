import DeleteOutlined from '@mui/icons-material/DeleteOutlined';
import type { SxProps } from '@mui/material';
import { useDeferredValue, useEffect, useMemo, useRef, useState } from 'react';
import type { ReactElement, ReactNode } from 'react';
import { DataGrid, SelectColumn } from 'react-data-grid';
import type { DataGridHandle, SortColumn } from 'react-data-grid';
import type { Money } from '../../shared/money.ts';
import type { AuctionEditor } from '../api/auctionEditor.ts';
import { useObservable } from '../api/observable.ts';
import { showDialog } from '../app/dialogs.tsx';
import { attempt } from '../app/notices.ts';
import type { Table } from '../components/downloads.ts';
import { ExportTable } from '../components/ExportTable.tsx';
import { FilterField } from '../components/FilterField.tsx';
import { IconAction } from '../components/IconAction.tsx';
import { Panel } from '../components/Panel.tsx';
import { copiedText, isBlock, pastedCell, pastedEntries } from './clipboard.ts';
import { DraftAlert } from './DraftAlert.tsx';
import { cellText, gridColumn } from './gridColumns.tsx';
import type { GridRow } from './gridColumns.tsx';
import { PackagePicker } from './PackagePicker.tsx';
import type { Sheet } from './sheet.ts';
import { SheetActions } from './sheetActions.ts';
import { viewOrder } from './sheetView.ts';
import { useSheetKeys } from './useSheetKeys.ts';

const ROW_HEIGHT = 30;
const NONE: ReadonlySet<number> = new Set();

interface Props<Row> {
  readonly sheet: Sheet<Row>;
  readonly editor: AuctionEditor;
  readonly money: Money;
  /** With a filter and a column of tick boxes. */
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
  roomy,
  actions: extraActions,
  footer,
  exportNote,
  sx,
}: Props<Row>): ReactElement {
  const { auction } = useObservable(editor);
  useObservable(editor.drafts);
  const grid = useRef<DataGridHandle>(null);
  const [typedFilter, setFilter] = useState('');
  const filter = useDeferredValue(typedFilter).trim();
  const [sort, setSort] = useState<readonly SortColumn[]>([]);
  const [activeRow, setActiveRow] = useState(-1);
  const actions = useMemo(() => new SheetActions(sheet, editor), [sheet, editor]);
  const count = sheet.rowsOf(auction).length;
  const columns = sheet.columnsOf(auction);
  const firstColumn = roomy ? 1 : 0;

  // There is nothing to do with an auction that has no bids but to type them.
  useEffect(() => {
    if (roomy && actions.rows.length === 0 && !document.activeElement?.matches('[role=tab]'))
      grid.current?.setActivePosition({ rowIdx: 0, idx: firstColumn }, { shouldFocus: true });
  }, [roomy, actions, firstColumn]);

  // The order outlasts an edit in place, so that a row does not jump away from under the cursor.
  const order = useMemo(
    () =>
      viewOrder(actions.rows.slice(0, count), sheet.columnsOf(editor.value.auction), filter, sort.at(0)).map(
        (index): GridRow => ({ index }),
      ),
    [actions, sheet, editor, count, filter, sort],
  );
  const blanks = filter ? 0 : actions.newDrafts.length + 1;
  const rows = useMemo(
    () => order.concat(Array.from({ length: blanks }, (_, slot) => ({ index: count + slot }))),
    [order, blanks, count],
  );

  // Ticks belong to one order of the rows.
  const [ticks, setTicks] = useState({ rows, indices: NONE });
  const ticked = ticks.rows === rows ? ticks.indices : NONE;
  const doomed = (rowIdx: number): number[] =>
    ticked.size > 0 ? [...ticked] : rowIdx >= 0 && rowIdx < rows.length ? [rows[rowIdx].index] : [];

  function type(index: number, column: string, text: string): void {
    if (index >= count) setSort((current) => (current.length > 0 ? [] : current));
    actions.type(index, { [column]: text });
  }

  async function pick(index: number): Promise<void> {
    const column = columns.find(({ picksPackage }) => picksPackage);
    if (!column) return;
    const text = await showDialog<string>((close) => (
      <PackagePicker goods={auction.goods} text={cellText(actions, column, index)} onClose={close} />
    ));
    if (text !== undefined) type(index, column.key, text);
  }

  async function paste(text: string, row: GridRow, place: number): Promise<void> {
    if (!isBlock(text)) return type(row.index, columns[place].key, pastedCell(text));
    const targets = rows
      .slice(rows.findIndex(({ index }) => index === row.index))
      .map(({ index }) => index)
      .filter((index) => index < count);
    await actions.paste(pastedEntries(text, columns.slice(place), targets));
  }

  const onKeyDown = useSheetKeys(actions, grid, {
    first: firstColumn,
    lastEditable: firstColumn + columns.findLastIndex((column) => !column.readOnly),
    last: firstColumn + columns.length - 1,
    type,
    pick: (index) => attempt(pick(index)),
    remove: (rowIdx) => actions.remove(doomed(rowIdx)),
    hasTicks: ticked.size > 0,
  });

  const table = (): Table => [
    columns.map((column) => column.title),
    ...rows
      .filter(({ index }) => index < count)
      .map(({ index }) => columns.map((column) => (column.number ?? column.text)(actions.rows[index]))),
  ];

  return (
    <Panel
      title={sheet.title}
      detail={(filter ? `${rows.length.toLocaleString('en-US')} of ` : '') + count.toLocaleString('en-US')}
      sx={sx}
      actions={
        <>
          {roomy && <FilterField label={`Filter ${sheet.noun}s`} value={typedFilter} onChange={setFilter} />}
          {extraActions}
          <IconAction
            label={ticked.size > 0 ? `Delete the ticked ${sheet.noun}s` : `Delete the ${sheet.noun}`}
            disabled={!doomed(activeRow).some((index) => index < count)}
            onClick={() => actions.remove(doomed(activeRow))}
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
        sortColumns={sort}
        onSortColumnsChange={(next) => setSort(next.slice(-1))}
        selectedRows={roomy ? ticked : undefined}
        onSelectedRowsChange={roomy ? (indices) => setTicks({ rows, indices }) : undefined}
        isRowSelectionDisabled={(row) => row.index >= count}
        onActivePositionChange={({ rowIdx }) => setActiveRow(rowIdx)}
        onRowsChange={(changed, { indexes: [rowIdx], column }) =>
          type(changed[rowIdx].index, column.key, changed[rowIdx].typed ?? '')
        }
        onCellKeyDown={onKeyDown}
        onCellClick={({ column, setActivePosition }) =>
          columns[column.idx - firstColumn]?.choices && setActivePosition(true)
        }
        onCellPaste={({ row, column }, event) => {
          const text = event.clipboardData.getData('text');
          if (event.target instanceof HTMLInputElement && !isBlock(text)) return row;
          event.preventDefault();
          attempt(paste(text, row, column.idx - firstColumn));
          return row;
        }}
        onCellCopy={({ row, column }, event) => {
          if (event.target instanceof HTMLInputElement && event.target.type === 'text') return;
          const copied = ticked.size > 0 ? rows.filter(({ index }) => ticked.has(index)) : [row];
          const across = columns.filter(({ key }) => ticked.size > 0 || key === column.key);
          const cells = copied.map(({ index }) => across.map((each) => cellText(actions, each, index)));
          event.clipboardData.setData('text/plain', copiedText(cells));
          event.preventDefault();
        }}
      />
      <DraftAlert actions={actions} />
      {footer}
    </Panel>
  );
}
