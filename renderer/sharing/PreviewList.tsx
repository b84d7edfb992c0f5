import { Alert, Box, LinearProgress, Stack, Typography } from '@mui/material';
import type { ReactElement } from 'react';
import type { TransferPreview } from '../../shared/api/sharing.ts';
import { wholeNumbers } from '../../shared/text/wording.ts';

interface Props {
  readonly preview?: TransferPreview;
  readonly error: Error | null;
  readonly height: number;
}

const MOST_LINES = 200;

function Lines({ title, lines }: { title: string; lines: readonly string[] }): ReactElement | null {
  if (lines.length === 0) return null;
  return (
    <div>
      <Typography variant="body2" sx={{ fontWeight: 600 }}>
        {title}
      </Typography>
      <Typography component="ul" variant="body2" aria-label={title} sx={{ m: 0, pl: 2.5 }}>
        {lines.slice(0, MOST_LINES).map((line, index) => (
          <li key={index}>{line}</li>
        ))}
        {lines.length > MOST_LINES && <li>and {wholeNumbers(lines.length - MOST_LINES)} more</li>}
      </Typography>
    </div>
  );
}

/** Its height is fixed, so that the boxes above it stay under the pointer as they are ticked. */
export function PreviewList({ preview, error, height }: Props): ReactElement {
  return (
    <Box
      role="region"
      aria-label="What will change"
      tabIndex={0}
      sx={{
        height,
        overflow: 'auto',
        overflowWrap: 'anywhere',
        borderTop: 1,
        borderColor: 'divider',
        pt: 1.5,
      }}
    >
      {error && <Alert severity="error">{error.message}</Alert>}
      {!preview && !error && <LinearProgress aria-label="Looking at the project" />}
      {preview && (
        <Stack spacing={1}>
          {preview.warnings.map((warning, index) => (
            <Alert key={index} severity="warning" sx={{ py: 0 }}>
              {warning}
            </Alert>
          ))}
          <Lines title="Left out" lines={preview.leftOut} />
          <Lines title="Changed" lines={preview.changed} />
          {preview.leftOut.length + preview.changed.length === 0 && (
            <Typography variant="body2" color="textSecondary">
              Nothing is changed or left out.
            </Typography>
          )}
        </Stack>
      )}
    </Box>
  );
}
