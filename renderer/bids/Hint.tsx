import { Typography } from '@mui/material';
import type { ReactElement } from 'react';

export function Hint({ children }: { children: string }): ReactElement {
  return (
    <Typography
      variant="caption"
      color="textSecondary"
      sx={{ flex: 'none', px: 2, py: 0.5, borderTop: 1, borderColor: 'divider' }}
    >
      {children}
    </Typography>
  );
}
