import {
  NativeSelect,
  Table,
  TableBody,
  TableCell,
  TableContainer,
  TableHead,
  TableRow,
  Typography,
} from '@mui/material';
import type { ReactElement } from 'react';
import { COLUMN_ROLES, columnLetter } from '../../shared/input/importing.ts';
import type { ColumnRole } from '../../shared/input/importing.ts';
import { wholeNumbers } from '../../shared/text/wording.ts';
import { withRole } from './corrections.ts';
import type { CorrectionProps } from './LayoutFields.tsx';

const ROLE_LABELS: Record<ColumnRole, string> = {
  bidder: 'Bidder',
  price: 'Price',
  'unit-price': 'Price per unit',
  package: 'Package',
  good: 'A good',
  units: 'Units',
  id: 'Bid id',
  language: 'Language',
  exclusive: 'Exclusive tags',
  ignore: 'Ignore',
};

/** The file's first rows, under each column's role. */
export function SourceTable({
  preview: { layout },
  options,
  onChange,
}: CorrectionProps): ReactElement | null {
  const { rows = [], roles = [], shownColumns = [] } = layout;
  if (rows.length === 0) return null;
  const isMatrix = layout.taken?.layout?.includes('-by-') ?? false;
  const roleOf = (column: number): ColumnRole =>
    options.column?.find(([each]) => each === column)?.[1] ?? roles.at(column) ?? 'ignore';
  return (
    <div>
      <Typography component="h3" variant="subtitle2">
        The file’s first rows
        {roles.length > shownColumns.length &&
          `, in ${shownColumns.length} of its ${wholeNumbers(roles.length)} columns`}
      </Typography>
      <TableContainer>
        <Table size="small" aria-label="The file’s first rows" sx={{ whiteSpace: 'nowrap' }}>
          <TableHead>
            <TableRow>
              <TableCell>Row</TableCell>
              {shownColumns.map((column) => (
                <TableCell key={column}>
                  {columnLetter(column)}
                  <NativeSelect
                    value={roleOf(column)}
                    sx={{ ml: 1, fontSize: 'inherit', minWidth: 72 }}
                    inputProps={{ 'aria-label': `Column ${columnLetter(column)}` }}
                    onChange={({ target }) =>
                      onChange(withRole(options, column, target.value as ColumnRole, isMatrix))
                    }
                  >
                    {COLUMN_ROLES.map((role) => (
                      <option key={role} value={role}>
                        {ROLE_LABELS[role]}
                      </option>
                    ))}
                  </NativeSelect>
                </TableCell>
              ))}
            </TableRow>
          </TableHead>
          <TableBody>
            {rows.map(({ line, cells }) => (
              <TableRow key={line}>
                <TableCell sx={{ color: 'text.secondary' }}>{line}</TableCell>
                {shownColumns.map((column, place) => (
                  <TableCell
                    key={column}
                    sx={{
                      fontWeight: line === layout.headerRow ? 600 : undefined,
                      color: roleOf(column) === 'ignore' ? 'text.secondary' : undefined,
                    }}
                  >
                    {cells[place]}
                  </TableCell>
                ))}
              </TableRow>
            ))}
          </TableBody>
        </Table>
      </TableContainer>
    </div>
  );
}
