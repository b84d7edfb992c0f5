import { Stack, Typography } from '@mui/material';
import type { ReactElement } from 'react';
import type { Document } from '../../shared/document/document.ts';
import { STALE_ANSWER } from '../../shared/outcome/caveats.ts';
import { attempt } from '../app/notices.ts';
import { MenuButton } from '../components/MenuButton.tsx';
import { exportFile } from '../jobs/exportFile.ts';
import { FORMAT_LABELS } from '../report/ExportReport.tsx';
import { DocumentView } from '../study/DocumentView.tsx';
import { Staleness } from '../study/staleness.ts';

/** An answer about an auction, which can be handed on as a report. */
export function AnswerView({
  auctionId,
  document,
  stale,
}: {
  auctionId: string;
  document: Document;
  stale?: boolean;
}): ReactElement {
  const exported = { ...document, caveats: [...(stale ? [STALE_ANSWER] : []), ...(document.caveats ?? [])] };
  const entries = FORMAT_LABELS.map(([format, label]) => ({
    label,
    onClick: () => attempt(exportFile('answer', { document: exported, format })),
  }));
  return (
    <Stack spacing={1.5}>
      <Stack direction="row" spacing={2} sx={{ alignItems: 'center', justifyContent: 'space-between' }}>
        <Typography variant="h2">{document.title}</Typography>
        <MenuButton label="Export the report" entries={entries} />
      </Stack>
      <Staleness value={stale ? STALE_ANSWER : undefined}>
        <DocumentView auctionId={auctionId} document={document} />
      </Staleness>
    </Stack>
  );
}
