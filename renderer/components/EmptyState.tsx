import { Stack, Typography } from '@mui/material';
import type { ReactElement, ReactNode } from 'react';

export function EmptyState({
  title,
  advice,
  children,
}: {
  title: string;
  advice: string;
  children?: ReactNode;
}): ReactElement {
  return (
    <Stack spacing={1} sx={{ m: 'auto', p: 4, alignItems: 'center', textAlign: 'center', maxWidth: 520 }}>
      <Typography variant="h2">{title}</Typography>
      <Typography color="textSecondary">{advice}</Typography>
      <Stack direction="row" spacing={1} sx={{ pt: 1 }}>
        {children}
      </Stack>
    </Stack>
  );
}
