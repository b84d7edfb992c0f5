import MoreHoriz from '@mui/icons-material/MoreHoriz';
import PlayArrow from '@mui/icons-material/PlayArrow';
import { Button, Typography } from '@mui/material';
import { useMemo } from 'react';
import type { ReactElement } from 'react';
import { isAssignment, kindOf } from '../../shared/auction/auction.ts';
import { applyScenario } from '../../shared/auction/scenario.ts';
import type { StoredScenario } from '../../shared/project/project.ts';
import { counted } from '../../shared/text/wording.ts';
import { AnalyseScreen } from '../analyse/AnalyseScreen.tsx';
import type { AuctionEditor } from '../api/auctionEditor.ts';
import { useObservable } from '../api/observable.ts';
import { goTo, TABS } from '../app/place.ts';
import type { TabName } from '../app/place.ts';
import { StageScreen } from '../assignment/StageScreen.tsx';
import { BidsScreen } from '../bids/BidsScreen.tsx';
import { CompareScreen } from '../compare/CompareScreen.tsx';
import { MenuButton } from '../components/MenuButton.tsx';
import { TabbedScreen } from '../components/TabbedScreen.tsx';
import { HistoryScreen } from '../history/HistoryScreen.tsx';
import { ReportScreen } from '../report/ReportScreen.tsx';
import { RunScreen } from '../run/RunScreen.tsx';
import { useRunForm } from '../run/useRunForm.ts';
import { BrokenAlert } from '../scenario/BrokenAlert.tsx';
import { ChangesScreen } from '../scenario/ChangesScreen.tsx';
import { scenarioActions } from '../scenario/scenarioActions.ts';
import { AuctionMenu } from './AuctionMenu.tsx';
import { UnsavedAlert } from './UnsavedAlert.tsx';
import { RUN_KEY, useRunKey } from './useRunKey.ts';

interface Props {
  readonly auctionId: string;
  readonly scenario?: StoredScenario;
  readonly editor: AuctionEditor;
  readonly tab: TabName;
  readonly runIds: readonly number[];
}

export function AuctionScreen({ auctionId, scenario, editor, tab: wanted, runIds }: Props): ReactElement {
  const { auction: base, saved, error } = useObservable(editor);
  const applied = useMemo(() => scenario && applyScenario(base, scenario), [base, scenario]);
  const [id, auction] = [scenario?.id ?? auctionId, applied?.auction ?? base];
  const tabs = TABS.filter((name) => name !== (scenario ? 'Bids' : 'Changes'));
  const tab = tabs.includes(wanted) ? wanted : tabs[0];
  const drafts = useObservable(editor.drafts).size;
  const form = useRunForm(id);
  useRunKey(form.start);
  const actions = (
    <>
      <Typography variant="caption" color={error ? 'error' : 'textSecondary'} sx={{ flex: 'none', pr: 1 }}>
        {error ? 'Not saved' : base === saved.auction ? 'Saved' : 'Saving…'}
        {drafts > 0 && ` but for ${counted(drafts, 'unfinished row')}`}
      </Typography>
      <Button
        variant="contained"
        startIcon={<PlayArrow />}
        title={`${RUN_KEY} runs it too`}
        aria-keyshortcuts={RUN_KEY}
        onClick={form.start}
        sx={{ flex: 'none' }}
      >
        Run {form.chosen.length === 1 ? form.chosen[0].name : `${form.chosen.length} mechanisms`}
      </Button>
    </>
  );
  const alerts = (
    <>
      {error && <UnsavedAlert auctionId={auctionId} editor={editor} error={error} />}
      {tab === 'Compare' ? (
        <BrokenAlert id={auctionId} />
      ) : (
        scenario && tab !== 'Changes' && <BrokenAlert id={id} />
      )}
    </>
  );
  return (
    <TabbedScreen
      label="Auction"
      title={auction.name}
      menu={
        scenario ? (
          <MenuButton
            label="Actions for this scenario"
            icon={<MoreHoriz />}
            entries={scenarioActions(scenario)}
          />
        ) : (
          <AuctionMenu auctionId={auctionId} editor={editor} />
        )
      }
      actions={actions}
      alerts={alerts}
      tabs={tabs}
      tab={tab}
      onTab={(next) => goTo(id, next, ...runIds)}
    >
      {tab === 'Bids' &&
        (isAssignment(base) ? <StageScreen editor={editor} /> : <BidsScreen editor={editor} />)}
      {tab === 'Changes' && scenario && applied && (
        <ChangesScreen base={base} scenario={scenario} applied={applied} />
      )}
      {tab === 'Run' && <RunScreen auctionId={id} form={form} />}
      {tab === 'Report' && (
        <ReportScreen auctionId={id} auction={auction} runIds={runIds} onRun={form.start} />
      )}
      {tab === 'Compare' && <CompareScreen baseId={auctionId} shownId={id} runIds={runIds} form={form} />}
      {tab === 'Analyse' && <AnalyseScreen key={kindOf(auction)} auctionId={id} auction={auction} />}
      {tab === 'History' && <HistoryScreen auctionId={id} auction={auction} onRun={form.start} />}
    </TabbedScreen>
  );
}
