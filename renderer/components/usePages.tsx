import { TablePagination } from '@mui/material';
import { useState } from 'react';
import type { ReactElement } from 'react';

/** One page of a long list, and the control that turns it, which a short list goes without. */
export function usePages<T>(
  all: readonly T[],
  size: number,
): { rows: readonly T[]; pager: ReactElement | null } {
  const [wanted, setPage] = useState(0);
  const page = Math.min(wanted, Math.max(Math.ceil(all.length / size) - 1, 0));
  return {
    rows: all.slice(page * size, (page + 1) * size),
    pager:
      all.length > size ? (
        <TablePagination
          component="div"
          count={all.length}
          page={page}
          rowsPerPage={size}
          rowsPerPageOptions={[]}
          onPageChange={(_, next) => setPage(next)}
          sx={{ flex: 'none' }}
        />
      ) : null,
  };
}
