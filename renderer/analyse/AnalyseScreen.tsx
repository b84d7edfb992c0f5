import DeleteOutlined from '@mui/icons-material/DeleteOutlined';
import {
  Alert,
  Box,
  List,
  ListItem,
  ListItemButton,
  ListItemText,
  Paper,
  Stack,
  Tab,
  Tabs,
} from '@mui/material';
import { useState } from 'react';
import type { ReactElement } from 'react';
import type { Auction } from '../../shared/auction/auction.ts';
import { STALE_ANSWER } from '../../shared/outcome/caveats.ts';
import type { StudySummary } from '../../shared/studies/studies.ts';
import { call } from '../api/call.ts';
import { useApi } from '../api/queries.ts';
import { attempt } from '../app/notices.ts';
import { discard } from '../app/trash.tsx';
import { EmptyState } from '../components/EmptyState.tsx';
import { IconAction } from '../components/IconAction.tsx';
import { Panel } from '../components/Panel.tsx';
import { Pending } from '../components/Pending.tsx';
import { JobProgress } from '../jobs/JobProgress.tsx';
import { timeText } from '../report/runText.ts';
import type { RunForm } from '../run/useRunForm.ts';
import { DocumentView } from '../study/DocumentView.tsx';
import { Staleness } from '../study/staleness.ts';
import { AuditForm, QuoteForm } from './questionForms.tsx';
import { RaceForm } from './RaceForm.tsx';
import { SweepForm } from './SweepForm.tsx';
import { useAnalysis } from './useAnalysis.ts';

const FORMS = { Quote: QuoteForm, Audit: AuditForm, Sweep: SweepForm, Race: RaceForm };

function SavedView({ auctionId, study }: { auctionId: string; study: StudySummary }): ReactElement {
  const { data, error } = useApi('studies.get', { id: study.id });
  return (
    <Stack spacing={1.5}>
      {study.stale && <Alert severity="info">The auction has changed since this was worked out.</Alert>}
      {data ? (
        <Staleness value={study.stale ? STALE_ANSWER : undefined}>
          <DocumentView titled auctionId={auctionId} document={data.document} />
        </Staleness>
      ) : (
        <Pending error={error} />
      )}
    </Stack>
  );
}

export function AnalyseScreen({
  auctionId,
  auction,
  form,
}: {
  auctionId: string;
  auction: Auction;
  form: RunForm;
}): ReactElement {
  const [kind, setKind] = useState<keyof typeof FORMS>('Quote');
  const { jobs, saved, study, document, error, ask, pick } = useAnalysis(auctionId);
  const Form = FORMS[kind];
  const remove = (id: number): void =>
    attempt(discard(() => call('studies.delete', { id })).then(() => pick()));
  return (
    <Stack direction="row" spacing={2} sx={{ alignItems: 'start' }}>
      <Stack spacing={1.5} sx={{ width: 320, flex: 'none' }}>
        <Paper variant="outlined">
          <Tabs
            variant="fullWidth"
            aria-label="Question"
            value={kind}
            onChange={(_, next: typeof kind) => setKind(next)}
            sx={{ borderBottom: 1, borderColor: 'divider' }}
          >
            {Object.keys(FORMS).map((name) => (
              <Tab key={name} value={name} label={name} />
            ))}
          </Tabs>
          <Form auctionId={auctionId} auction={auction} form={form} onAsk={(make) => attempt(ask(make))} />
        </Paper>
        {saved.length > 0 && (
          <Panel title="Saved">
            <List dense disablePadding>
              {saved.map(({ id, title, madeAt, stale }) => (
                <ListItem
                  key={id}
                  disablePadding
                  secondaryAction={
                    <IconAction label={`Delete ${title}`} onClick={() => remove(id)}>
                      <DeleteOutlined />
                    </IconAction>
                  }
                >
                  <ListItemButton selected={id === study?.id} onClick={() => pick(id)}>
                    <ListItemText
                      primary={title}
                      secondary={timeText(madeAt) + (stale ? ', auction changed' : '')}
                      slotProps={{ primary: { sx: { overflowWrap: 'anywhere', pr: 1 } } }}
                    />
                  </ListItemButton>
                </ListItem>
              ))}
            </List>
          </Panel>
        )}
      </Stack>
      <Box component="section" aria-label="Answer" sx={{ flex: 1, minWidth: 0 }}>
        {jobs.map((job) => (
          <Box key={job.id} sx={{ py: 1.5 }}>
            <JobProgress job={job} titled />
          </Box>
        ))}
        {study && <SavedView auctionId={auctionId} study={study} />}
        {document && <DocumentView titled auctionId={auctionId} document={document} />}
        {error && <Alert severity="warning">{error}</Alert>}
        {!study && !document && !error && jobs.length === 0 && (
          <EmptyState
            title="Nothing has been asked yet"
            advice="Ask for a quote, an audit of incentives, a sweep or a race of searches. The project keeps each answer."
          />
        )}
      </Box>
    </Stack>
  );
}
