import { Link, Table, TableBody, TableCell, TableHead, TablePagination, TableRow } from '@mui/material';
import { useState } from 'react';
import type { ReactElement } from 'react';
import { moneyIn } from '../../shared/numbers/money.ts';
import { cellTexts } from '../../shared/studies/experiment.ts';
import { useApi } from '../api/queries.ts';
import { attempt } from '../app/notices.ts';
import { EmptyState } from '../components/EmptyState.tsx';
import { FilterField } from '../components/FilterField.tsx';
import { Panel } from '../components/Panel.tsx';
import { openCell } from './startExperiment.ts';

const HEAD = ['Cell', 'Auction', 'Seed', 'Mechanism', 'State', 'Objective', 'Revenue', 'Seconds'];
const TEXT_COLUMNS = 5;

export function CellTable({ id, running }: { id: string; running: boolean }): ReactElement {
  const [{ filter, page }, setView] = useState({ filter: '', page: 0 });
  const { data } = useApi('experiments.cells', { id, filter, page }, () => running, 1000);
  const { amount } = moneyIn('', data?.decimals ?? 0);

  return (
    <Panel
      title="Cells"
      detail="Click one to repeat it as an ordinary run."
      actions={
        <FilterField
          label="Filter cells"
          value={filter}
          onChange={(text) => setView({ filter: text, page: 0 })}
        />
      }
    >
      <Table aria-label="Cells">
        <TableHead>
          <TableRow>
            {HEAD.map((name, column) => (
              <TableCell key={name} align={column < TEXT_COLUMNS ? 'left' : 'right'}>
                {name}
              </TableCell>
            ))}
          </TableRow>
        </TableHead>
        <TableBody>
          {data?.rows.map((row) => (
            <TableRow key={row.cell}>
              <TableCell>
                <Link component="button" onClick={() => attempt(openCell(id, row.cell))}>
                  Cell&nbsp;{row.cell}
                </Link>
              </TableCell>
              {cellTexts(row, amount).map((text, column) => (
                <TableCell key={column} align={column + 1 < TEXT_COLUMNS ? 'left' : 'right'}>
                  {text}
                </TableCell>
              ))}
            </TableRow>
          ))}
        </TableBody>
      </Table>
      {data?.count === 0 && filter !== '' && (
        <EmptyState
          title="No cell matches"
          advice="The filter looks for each of its words in all that the table shows."
        />
      )}
      {data && data.count > data.pageSize && (
        <TablePagination
          component="div"
          count={data.count}
          page={page}
          rowsPerPage={data.pageSize}
          rowsPerPageOptions={[]}
          onPageChange={(_, next) => setView({ filter, page: next })}
        />
      )}
    </Panel>
  );
}
