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
import type { Auction } from '../../shared/auction.ts';
import type { Document } from '../../shared/document.ts';
import type { Question, StudySummary } from '../../shared/studies.ts';
import { call } from '../api/call.ts';
import { jobsUnderWay } from '../api/jobs.ts';
import { useObservable } from '../api/observable.ts';
import { useApi } from '../api/queries.ts';
import { attempt } from '../app/notices.ts';
import { discard } from '../app/trash.tsx';
import { isMended } from '../bids/isMended.tsx';
import { EmptyState } from '../components/EmptyState.tsx';
import { IconAction } from '../components/IconAction.tsx';
import { Panel } from '../components/Panel.tsx';
import { Pending } from '../components/Pending.tsx';
import { JobProgress } from '../jobs/JobProgress.tsx';
import { timeText } from '../report/runText.ts';
import type { RunForm } from '../run/useRunForm.ts';
import { DocumentView } from '../study/DocumentView.tsx';
import { askAbout } from './askAbout.ts';
import { AuditForm, QuoteForm } from './questionForms.tsx';
import { RaceForm } from './RaceForm.tsx';
import { SweepForm } from './SweepForm.tsx';

const FORMS = { Quote: QuoteForm, Audit: AuditForm, Sweep: SweepForm, Race: RaceForm };

function SavedView({ auctionId, study }: { auctionId: string; study: StudySummary }): ReactElement {
  const { data, error } = useApi('studies.get', { id: study.id });
  return (
    <Stack spacing={1.5}>
      {study.stale && <Alert severity="info">The auction has changed since this was worked out.</Alert>}
      {data ? (
        <DocumentView titled auctionId={auctionId} document={data.document} />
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
  const [shown, setShown] = useState<{ id?: number; document?: Document }>({});
  const jobs = useObservable(jobsUnderWay).filter((job) => job.auctionId === auctionId);
  const saved = (useApi('studies.list', { auctionId }).data ?? []).filter(
    ({ runIds }) => runIds.length === 0,
  );
  const chosen = saved.find(({ id }) => id === shown.id);
  // An earlier answer under a running job would be taken for that job's.
  const study = chosen ?? (shown.document || jobs.length > 0 ? undefined : saved.at(0));
  const Form = FORMS[kind];
  const ask = async (make: () => Question): Promise<void> => {
    if (!(await isMended(auctionId, 'ask'))) return;
    const question = make();
    setShown({});
    setShown(await askAbout(auctionId, question));
  };
  const remove = (id: number): void =>
    attempt(discard(() => call('studies.delete', { id })).then(() => setShown({})));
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
                  <ListItemButton selected={id === study?.id} onClick={() => setShown({ id })}>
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
        {/* A project that is read-only cannot keep the answer. */}
        {!study && shown.document && <DocumentView titled auctionId={auctionId} document={shown.document} />}
        {!study && !shown.document && jobs.length === 0 && (
          <EmptyState
            title="Nothing has been asked yet"
            advice="Ask for a quote, an audit of incentives, a sweep or a race of searches. The project keeps each answer."
          />
        )}
      </Box>
    </Stack>
  );
}
