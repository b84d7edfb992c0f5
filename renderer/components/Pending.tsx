import { Alert, CircularProgress } from '@mui/material';
import type { ReactElement } from 'react';

/** In place of something that has not arrived: why not, or that it is on its way. */
export function Pending({ error }: { error?: Error | null }): ReactElement {
  return error ? (
    <Alert severity="error" sx={{ m: 2 }}>
      {error.message}
    </Alert>
  ) : (
    <CircularProgress aria-label="Loading" size={28} sx={{ m: 'auto' }} />
  );
}
