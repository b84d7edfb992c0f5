import { Box, Paper, Stack, Typography } from '@mui/material';
import type { SxProps } from '@mui/material';
import { useId } from 'react';
import type { ReactElement, ReactNode } from 'react';

interface Props {
  readonly title: string;
  /** Beside the title, such as a count. */
  readonly detail?: string;
  readonly actions?: ReactNode;
  readonly sx?: SxProps;
  readonly children: ReactNode;
}

export function Panel({ title, detail, actions, sx, children }: Props): ReactElement {
  const titleId = useId();
  return (
    <Paper
      component="section"
      variant="outlined"
      aria-labelledby={titleId}
      sx={{ display: 'flex', flexDirection: 'column', overflow: 'hidden', minWidth: 0, ...sx }}
    >
      <Stack
        direction="row"
        spacing={1}
        sx={{
          alignItems: 'center',
          minHeight: 42,
          flex: 'none',
          pl: 2,
          pr: 1,
          borderBottom: 1,
          borderColor: 'divider',
        }}
      >
        <Typography id={titleId} variant="h2" noWrap sx={{ flex: 'none' }}>
          {title}
        </Typography>
        <Typography variant="body2" color="textSecondary" noWrap title={detail}>
          {detail}
        </Typography>
        <Box sx={{ flex: 1 }} />
        {actions}
      </Stack>
      {children}
    </Paper>
  );
}
