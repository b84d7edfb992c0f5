import Checklist from '@mui/icons-material/Checklist';
import { styled } from '@mui/material';
import type { ClipboardEvent, ReactElement } from 'react';
import type { Column, RenderEditCellProps } from 'react-data-grid';
import type { Money } from '../../shared/numbers/money.ts';
import type { SheetColumn } from './sheet.ts';
import type { SheetActions } from './sheetActions.ts';

/** A grid row only points into the sheet. While a cell is being edited, it also carries the text. */
export interface GridRow {
  readonly index: number;
  readonly typed?: string;
}

const EDITOR = {
  width: '100%',
  height: '100%',
  padding: '0 8px',
  border: 0,
  outline: 0,
  font: 'inherit',
  color: 'inherit',
  background: 'inherit',
  textAlign: 'inherit',
} as const;
const TextEditor = styled('input')(EDITOR);
const ChoiceEditor = styled('select')(EDITOR);
const PickButton = styled('button')(({ theme }) => ({
  float: 'right',
  display: 'none',
  padding: 2,
  border: 0,
  background: 'none',
  cursor: 'pointer',
  color: theme.palette.primary.main,
  '.rdg-cell:hover &, .rdg:focus-within .rdg-cell[aria-selected="true"] &': { display: 'flex' },
}));

export function cellText<Row>(actions: SheetActions<Row>, column: SheetColumn<Row>, index: number): string {
  const row = actions.rows.at(index);
  return actions.draftOf(index)?.cells[column.key] ?? (row ? column.text(row) : '');
}

/** So that the key which opened the editor replaces the text, as in a spreadsheet. */
function focusAndSelect(input: HTMLInputElement | null): void {
  input?.focus();
  input?.select();
}

function editorFor<Row>(
  actions: SheetActions<Row>,
  column: SheetColumn<Row>,
  { row, onRowChange, onClose }: RenderEditCellProps<GridRow>,
): ReactElement {
  const common = {
    'aria-label': column.title,
    value: row.typed ?? cellText(actions, column, row.index),
    onBlur: (): void => onClose(true, false),
    // The grid has taken this paste for itself.
    onPaste: (event: ClipboardEvent): void => void (event.defaultPrevented && onClose(false)),
  };
  if (column.choices) {
    return (
      <ChoiceEditor
        {...common}
        autoFocus
        onChange={(event) => onRowChange({ ...row, typed: event.target.value }, true)}
      >
        {column.choices.map((choice) => (
          <option key={choice}>{choice}</option>
        ))}
      </ChoiceEditor>
    );
  }
  return (
    <TextEditor
      {...common}
      ref={focusAndSelect}
      onChange={(event) => onRowChange({ ...row, typed: event.target.value })}
    />
  );
}

export function gridColumn<Row>(
  actions: SheetActions<Row>,
  column: SheetColumn<Row>,
  money: Money,
  onPick: (index: number) => void,
): Column<GridRow> {
  const alignment = column.number ? 'amount' : '';
  const problemAt = (index: number): string | undefined => {
    const draft = actions.draftOf(index);
    return draft?.column === column.key && column.key in draft.cells ? draft.problem : undefined;
  };
  const shown = (index: number): string => {
    const row = actions.rows.at(index);
    const typed = actions.draftOf(index)?.cells[column.key];
    if (typed !== undefined || !row) return typed ?? column.placeholder ?? '';
    const text = column.text(row);
    return column.money && column.number && text !== '' ? money.exact(column.number(row)) : text;
  };
  return {
    key: column.key,
    name: column.money ? money.titled(column.title) : column.title,
    width: column.width ?? 'minmax(90px, 1fr)',
    minWidth: 60,
    resizable: true,
    sortable: true,
    headerCellClass: alignment,
    cellClass: ({ index, typed }) => {
      const isQuiet = column.readOnly || (typed === undefined && cellText(actions, column, index) === '');
      return `${alignment} ${problemAt(index) ? 'invalid' : isQuiet ? 'quiet' : ''}`;
    },
    renderCell: ({ row: { index } }) => (
      <>
        {column.picksPackage && (
          <PickButton type="button" tabIndex={-1} aria-label="Pick the package" onClick={() => onPick(index)}>
            <Checklist sx={{ fontSize: 16 }} />
          </PickButton>
        )}
        <span title={problemAt(index) ?? shown(index)}>{shown(index)}</span>
      </>
    ),
    renderEditCell: column.readOnly ? undefined : (props) => editorFor(actions, column, props),
  };
}
