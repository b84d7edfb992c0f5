import PlayArrow from '@mui/icons-material/PlayArrow';
import { Alert, Box, Button, Stack, Tab, Tabs, Typography } from '@mui/material';
import type { ReactElement } from 'react';
import { counted } from '../../shared/wording.ts';
import type { AuctionEditor } from '../api/auctionEditor.ts';
import { reloadEditor } from '../api/editors.ts';
import { useObservable } from '../api/observable.ts';
import { attempt } from '../app/notices.ts';
import { goTo, TABS } from '../app/place.ts';
import type { TabName } from '../app/place.ts';
import { BidsScreen } from '../bids/BidsScreen.tsx';
import { HistoryScreen } from '../history/HistoryScreen.tsx';
import { ReportScreen } from '../report/ReportScreen.tsx';
import { RunScreen } from '../run/RunScreen.tsx';
import { useRunForm } from '../run/useRunForm.ts';
import { AuctionMenu } from './AuctionMenu.tsx';

interface Props {
  readonly auctionId: string;
  readonly editor: AuctionEditor;
  readonly tab: TabName;
  readonly runId?: number;
}

export function AuctionScreen({ auctionId, editor, tab, runId }: Props): ReactElement {
  const { auction, saved, error } = useObservable(editor);
  const drafts = useObservable(editor.drafts).size;
  const form = useRunForm(auctionId, editor);
  return (
    <>
      <Box sx={{ px: 2, pt: 1.25, borderBottom: 1, borderColor: 'divider' }}>
        <Stack direction="row" spacing={1} sx={{ alignItems: 'center', pl: 0.5 }}>
          <Typography variant="h1" noWrap title={auction.name}>
            {auction.name}
          </Typography>
          <AuctionMenu auctionId={auctionId} editor={editor} />
          <Box sx={{ flex: 1 }} />
          <Typography
            variant="caption"
            color={error ? 'error' : 'textSecondary'}
            sx={{ flex: 'none', pr: 1 }}
          >
            {error ? 'Not saved' : auction === saved.auction ? 'Saved' : 'Saving…'}
            {drafts > 0 && ` but for ${counted(drafts, 'unfinished row')}`}
          </Typography>
          <Button variant="contained" startIcon={<PlayArrow />} onClick={form.start} sx={{ flex: 'none' }}>
            Run {form.chosen.length === 1 ? form.chosen[0].name : `${form.chosen.length} mechanisms`}
          </Button>
        </Stack>
        <Tabs value={tab} aria-label="Auction" onChange={(_, next: TabName) => goTo(auctionId, next, runId)}>
          {TABS.map((name) => (
            <Tab key={name} value={name} label={name} id={`tab-${name}`} />
          ))}
        </Tabs>
      </Box>
      {error && (
        <Alert
          severity="error"
          square
          action={
            <>
              <Button color="inherit" onClick={() => attempt(editor.save())}>
                Try again
              </Button>
              <Button color="inherit" onClick={() => attempt(reloadEditor(auctionId))}>
                Discard my edits
              </Button>
            </>
          }
        >
          Your latest edits are not saved. {error}
        </Alert>
      )}
      <Stack
        role="tabpanel"
        aria-labelledby={`tab-${tab}`}
        sx={{ flex: 1, minHeight: 0, overflow: 'auto', p: 2 }}
      >
        {tab === 'Bids' && <BidsScreen editor={editor} />}
        {tab === 'Run' && <RunScreen auctionId={auctionId} form={form} />}
        {tab === 'Report' && (
          <ReportScreen auctionId={auctionId} auction={auction} runId={runId} onRun={form.start} />
        )}
        {tab === 'History' && <HistoryScreen auctionId={auctionId} auction={auction} onRun={form.start} />}
      </Stack>
    </>
  );
}
