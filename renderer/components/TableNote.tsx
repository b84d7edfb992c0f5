import { Typography } from '@mui/material';
import type { ReactElement } from 'react';

/** A sentence under a panel's table. */
export function TableNote({ text }: { text: string | undefined }): ReactElement | null {
  if (!text) return null;
  return (
    <Typography
      variant="body2"
      color="textSecondary"
      sx={{ px: 2, py: 1, borderTop: 1, borderColor: 'divider' }}
    >
      {text}
    </Typography>
  );
}
