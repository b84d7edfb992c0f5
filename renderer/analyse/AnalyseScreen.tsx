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
import { kindOf } from '../../shared/auction/auction.ts';
import type { Auction } from '../../shared/auction/auction.ts';
import type { StudySummary } from '../../shared/studies/studies.ts';
import { call } from '../api/call.ts';
import { useApi, useCatalogue } from '../api/queries.ts';
import { attempt } from '../app/notices.ts';
import { discard } from '../app/trash.tsx';
import { EmptyState } from '../components/EmptyState.tsx';
import { IconAction } from '../components/IconAction.tsx';
import { Panel } from '../components/Panel.tsx';
import { Pending } from '../components/Pending.tsx';
import { JobProgress } from '../jobs/JobProgress.tsx';
import { timeText } from '../report/runText.ts';
import { useFormContext } from '../study/useFormContext.ts';
import { AnswerView } from './AnswerView.tsx';
import { CheckForm } from './CheckForm.tsx';
import { DerivedForm } from './QuestionForm.tsx';
import type { FormProps } from './QuestionForm.tsx';
import { RaceForm } from './RaceForm.tsx';
import { SweepForm } from './SweepForm.tsx';
import { useAnalysis } from './useAnalysis.ts';

/** These forms are better than their studies' fields would give. Any other study gets a `DerivedForm`. */
const OWN_FORMS: Partial<Record<string, (props: FormProps) => ReactElement>> = {
  sweep: SweepForm,
  race: RaceForm,
  check: CheckForm,
};

function SavedView({ auctionId, study }: { auctionId: string; study: StudySummary }): ReactElement {
  const { data, error } = useApi('studies.get', { id: study.id });
  return (
    <Stack spacing={1.5}>
      {study.stale && <Alert severity="info">The auction has changed since this was worked out.</Alert>}
      {data ? (
        <AnswerView auctionId={auctionId} document={data.document} stale={study.stale} />
      ) : (
        <Pending error={error} />
      )}
    </Stack>
  );
}

export function AnalyseScreen({ auctionId, auction }: { auctionId: string; auction: Auction }): ReactElement {
  const studies = useCatalogue().studies.filter(
    ({ about, kinds }) => about === 'auction' && kinds.includes(kindOf(auction)),
  );
  const [tab, setTab] = useState(0);
  const context = useFormContext(auctionId, auction);
  const { jobs, saved, study, document, error, ask, pick } = useAnalysis(auctionId);
  const Form = OWN_FORMS[studies[tab].kind] ?? DerivedForm;
  const remove = (id: number): void =>
    attempt(discard(() => call('studies.delete', { id })).then(() => pick()));
  return (
    <Stack spacing={1}>
      <Tabs aria-label="Question" value={tab} onChange={(_, next: number) => setTab(next)}>
        {studies.map(({ kind, label }) => (
          <Tab key={kind} label={label} />
        ))}
      </Tabs>
      <Stack direction="row" spacing={2} sx={{ alignItems: 'start' }}>
        <Stack spacing={1.5} sx={{ width: 320, flex: 'none' }}>
          <Paper variant="outlined">
            <Form
              key={tab}
              auctionId={auctionId}
              study={studies[tab]}
              context={context}
              onAsk={(make) => attempt(ask(make))}
            />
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
          {document && <AnswerView auctionId={auctionId} document={document} />}
          {error && <Alert severity="warning">{error}</Alert>}
          {!study && !document && !error && jobs.length === 0 && (
            <EmptyState
              title="Nothing has been asked yet"
              advice="Choose a question above. The project keeps each answer."
            />
          )}
        </Box>
      </Stack>
    </Stack>
  );
}
