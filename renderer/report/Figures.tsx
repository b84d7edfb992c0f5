import { Box, Paper, Typography } from '@mui/material';
import type { ReactElement } from 'react';
import type { Figure } from '../../shared/outcome/layout/blocks.ts';

/** In a small window, five figures with amounts in billions take two rows, with the amounts above. */
const TWO_ROWS = {
  '@media (max-width: 1239px)': {
    '&& > :nth-of-type(-n + 2)': { flexBasis: '50%', borderBottom: 1, borderColor: 'divider' },
    '&& > :nth-of-type(3)': { borderLeft: 0 },
  },
};

export function Figures({ figures, isWide }: { figures: readonly Figure[]; isWide: boolean }): ReactElement {
  return (
    <Paper
      component="dl"
      variant="outlined"
      sx={{ display: 'flex', flexWrap: 'wrap', ...(isWide && figures.length > 4 && TWO_ROWS) }}
    >
      {figures.map(({ label, value, detail }) => (
        <Box
          key={label}
          sx={{
            flex: isWide ? '1 1 min-content' : '1 1 auto',
            px: isWide ? 1.5 : 2,
            py: 1.25,
            '& + &': { borderLeft: 1, borderColor: 'divider' },
          }}
        >
          <Typography
            component="dt"
            variant="caption"
            color="textSecondary"
            sx={{ fontWeight: 600, whiteSpace: 'nowrap' }}
          >
            {label}
          </Typography>
          <Typography
            component="dd"
            sx={{
              fontSize: isWide ? { xs: '1rem', lg: '1.25rem' } : '1.375rem',
              whiteSpace: 'nowrap',
              fontWeight: 620,
              lineHeight: 1.3,
              fontVariantNumeric: 'tabular-nums',
            }}
          >
            {value}
          </Typography>
          <Typography component="dd" variant="caption" color="textSecondary">
            {detail}
          </Typography>
        </Box>
      ))}
    </Paper>
  );
}
