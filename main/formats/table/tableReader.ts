import { TABLE_LAYOUTS } from '../../../shared/input/importing.ts';
import type { ColumnRole, ReadOption } from '../../../shared/input/importing.ts';
import { noteTaken } from '../format.ts';
import type { Draft, Read, ReadContext } from '../format.ts';
import { question } from '../problems.ts';
import { assemble } from './assemble.ts';
import { described, describingRowsOf, withoutRows } from './describingRows.ts';
import { excerptOf } from './excerpt.ts';
import type { Grid, Row } from './grid.ts';
import { hasMatrixShape, readLaneMatrix } from './laneMatrix.ts';
import { matrixRoles } from './matrix/matrix.ts';
import { readMatrix } from './matrix/matrixLayout.ts';
import { matrixOf } from './matrix/matrixShape.ts';
import { ownRoles } from './ownLayout.ts';
import { Survey } from './profile.ts';
import { rolesOf } from './roles.ts';
import { withoutRepeats } from './rounds.ts';
import { readRows } from './rowLayout.ts';
import { readStageBids, refuseStageBids } from './stageBids.ts';
import { rowsOf, tableOf } from './table.ts';
import type { Table } from './table.ts';
import { kindOfTable } from './tender.ts';
import { asSaleTable, asTender, takeDemands } from './tenderList.ts';
import { wordingOf } from './titles.ts';

export const TABLE_OPTIONS: readonly ReadOption[] = [
  'decimal',
  'headerRow',
  'layout',
  'column',
  'row',
  'goodsSeparator',
  'shorthand',
  'language',
  'names',
  'fillDown',
  'emptyBids',
  'repeats',
  'kind',
  'supply',
];

function readBids(table: Table, context: ReadContext): Draft {
  const { grid } = table;
  const { layout, goodsSeparator, shorthand } = context.options;

  const show = (roles: readonly ColumnRole[]): void =>
    void Object.assign(
      context.layout,
      excerptOf([table.header ?? [], table.body.slice(0, 10)].flat(), roles),
    );
  show(table.titles.map(() => 'ignore'));
  const own = layout || goodsSeparator || shorthand ? undefined : ownRoles(table);
  if (own) {
    show(own);
    return assemble(readRows(table, own, true, context), grid, true, context);
  }

  refuseStageBids(table);
  const survey = new Survey(table, context);
  const matrix = matrixOf(survey, context);
  const roles = matrix ? matrixRoles(table, matrix) : rolesOf(survey, context);
  show(roles);
  const entries = matrix ? readMatrix(table, matrix, context) : readRows(table, roles, false, context);
  return assemble(entries, grid, false, context);
}

function readTable(grid: Grid, rows: readonly Row[], context: ReadContext): Draft {
  const { options, known } = context;
  const { layout } = options;
  if (known?.stage) return readStageBids(tableOf(grid, rows, context), known.stage, context);
  if (layout && !TABLE_LAYOUTS.some((each) => each === layout))
    throw question(`the file is a table, and ${layout} is a layout of plain lists`, 'layout', 'format');
  noteTaken(context, { layout: layout ?? 'row-per-bid', language: options.language ?? 'xor' });
  const table = tableOf(grid, rows, context);
  const stated = options.kind ?? known?.kind;
  const kind = stated ?? (ownRoles(table) ? 'sale' : kindOfTable(table, layout));
  if (kind === 'sale' && !stated) return readSale(table, context);
  noteTaken(context, { kind });
  return kind === 'sale' ? readSale(asSaleTable(table), context) : readTender(table, context);
}

/** A supplier may win any number of its bids unless the user says otherwise, and a lower bid must not be left out. */
function readTender(table: Table, context: ReadContext): Draft {
  const { language = 'or' } = context.options;
  noteTaken(context, { language });
  if (hasMatrixShape(table) && ![...table.chosen.values()].includes('bidder'))
    return readLaneMatrix(table, context);
  const allMayWin = language === 'or' && !table.titles.some((title) => wordingOf(title) === 'language');
  context.findings.note(
    `The table was read as a tender, in which the lowest bids win${allMayWin ? ', and a supplier may win several of its bids' : ''}.`,
  );
  const { table: bids, demands } = takeDemands(asSaleTable(table), context);
  const supply =
    demands.length > 0 ? [...demands, ...(context.options.supply ?? [])] : context.options.supply;
  const options = { ...context.options, language, supply, repeats: 'all' as const };
  return asTender(readSale(bids, { ...context, options, isLanguageAssumed: !context.options.language }));
}

function readSale(whole: Table, context: ReadContext): Draft {
  const describing = describingRowsOf(whole, context);
  const table = withoutRows(whole, describing);
  return withoutRepeats(described(readBids(table, context), describing, table, context), table, context);
}

/** Opens the rows of a CSV file or of a sheet. */
export async function openTable(grid: Grid): Promise<Read> {
  const rows = await rowsOf(grid);
  return (context) => readTable(grid, rows, context);
}
