import type { ColumnRole, Layout } from '../../../shared/input/importing.ts';
import { textOf } from './grid.ts';
import type { Row } from './grid.ts';

const SHOWN = { rows: 6, goods: 100, others: 100, characters: 80 };

/** The part of a table that the preview shows. */
export function excerptOf(rows: readonly Row[], roles: readonly ColumnRole[]): Layout {
  const counts = { goods: 0, others: 0 };
  const shownColumns = [...roles.keys()].filter((column) => {
    const kind = roles[column] === 'good' ? 'goods' : 'others';
    return counts[kind]++ < SHOWN[kind];
  });
  const short = (text: string): string =>
    text.length > SHOWN.characters ? `${text.slice(0, SHOWN.characters)}…` : text;
  return {
    roles,
    shownColumns,
    rows: rows
      .slice(0, SHOWN.rows)
      .map((row) => ({ line: row.line, cells: shownColumns.map((column) => short(textOf(row, column))) })),
  };
}
