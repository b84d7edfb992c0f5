import { Alert, Box, Button, Stack, Typography } from '@mui/material';
import { Fragment } from 'react';
import type { ReactElement } from 'react';
import type { Bidder } from '../../shared/auction/auction.ts';
import { CHART_WIDTH } from '../../shared/document/charts/drawing.ts';
import { sentenceOf } from '../../shared/document/document.ts';
import { WIDE_AMOUNT } from '../../shared/numbers/amounts.ts';
import { caveatsOf, markedTitle } from '../../shared/outcome/caveats.ts';
import type { Notice, OutcomeBlock } from '../../shared/outcome/layout/blocks.ts';
import { outcomeDocument } from '../../shared/outcome/layout/outcomeDocument.ts';
import type { RunResult } from '../../shared/outcome/outcome.ts';
import type { RunDetails, RunSummary } from '../../shared/project/project.ts';
import { attempt } from '../app/notices.ts';
import { BandPlanChart } from '../assignment/BandPlanChart.tsx';
import { FoldedText } from '../components/FoldedText.tsx';
import { useMoney } from '../components/useMoney.ts';
import { BID_STUDIES } from '../mechanisms/views.ts';
import { startRuns } from '../run/useRunForm.ts';
import { whatIfAway } from '../scenario/scenarioActions.ts';
import { AllocationPanel } from './AllocationPanel.tsx';
import { bidderColours } from './bidderColours.tsx';
import { EffortTable } from './EffortTable.tsx';
import { ExportReport } from './ExportReport.tsx';
import { Figures } from './Figures.tsx';
import { GoodsTable } from './GoodsTable.tsx';
import { PartTable } from './PartTable.tsx';
import { PaymentChart } from './PaymentChart.tsx';
import { askWhy, RunQuestions } from './RunQuestions.tsx';
import { TracePanel } from './TracePanel.tsx';
import { WinnersTable } from './WinnersTable.tsx';

interface Props extends Omit<RunDetails, 'outcome'> {
  readonly outcome: RunResult;
  readonly bidders: readonly Bidder[];
}

/** Columns wrap where there is no room. The first of several holds a chart, and so is the widest. */
const COLUMNS = {
  display: 'flex',
  flexWrap: 'wrap',
  alignItems: 'start',
  gap: 1.5,
  '& > *': { flex: '1 1 380px', minWidth: 0 },
  '& > :first-of-type': { flexBasis: CHART_WIDTH },
};

function NoticeAlert({ run, notice }: { run: RunSummary; notice: Notice }): ReactElement {
  const replay = (): void => attempt(startRuns(run.auctionId, [{ ...run, timeLimit: undefined }]));
  const action = notice.replays && !run.stale && (
    <Button color="inherit" size="small" onClick={replay}>
      Replay
    </Button>
  );
  return (
    <Alert severity={notice.severity} action={action}>
      <FoldedText text={notice.text} />
    </Alert>
  );
}

/** Draws the outcome's document. */
export function OutcomeReport({ run, outcome, part, setting, bidders }: Props): ReactElement[] {
  const { winners } = outcome;
  // It names the files of exported tables and charts, which leave the page's warnings behind.
  const name = markedTitle({ title: `Run ${run.id}`, stale: run.stale, outcome });
  const money = useMoney(winners.map((winner) => winner.value));
  const common = { name, winners, money, colourOf: bidderColours(bidders, winners) };
  const views = (blocks: readonly OutcomeBlock[]): ReactElement[] =>
    blocks.map((block, index) => <Fragment key={index}>{view(block)}</Fragment>);

  function view(block: OutcomeBlock): ReactElement {
    switch (block.kind) {
      case 'text':
        return <Typography sx={{ overflowWrap: 'anywhere' }}>{sentenceOf(block, money.full)}</Typography>;
      case 'notice':
        return <NoticeAlert run={run} notice={block} />;
      case 'figures':
        return <Figures figures={block.figures} isWide={outcome.welfare >= WIDE_AMOUNT} />;
      case 'questions':
        if (outcome.status !== 'infeasible')
          return <RunQuestions run={run} outcome={outcome} goods={setting.goods} />;
        return (
          <Box sx={{ alignSelf: 'end' }}>
            <ExportReport runIds={[run.id]} />
          </Box>
        );
      case 'table':
        return <PartTable {...common} table={block} />;
      case 'winners':
        return (
          <WinnersTable
            {...common}
            table={block.table}
            caveats={caveatsOf({ stale: run.stale, outcome }).join(' ')}
            onWhy={(bidder) => askWhy(run, outcome, bidder)}
            onAway={winners.at(0)?.placements ? undefined : (bidder) => attempt(whatIfAway(run, bidder))}
          />
        );
      case 'allocation':
        return <AllocationPanel {...common} tables={block.tables} />;
      case 'bandPlan':
        return <BandPlanChart {...common} bands={block.bands} />;
      case 'payments':
        return <PaymentChart {...common} />;
      case 'goods':
        return <GoodsTable {...common} goods={setting.goods} summary={block.unsold} />;
      case 'trace':
        return <TracePanel {...common} trace={block.trace} bound={block.bound} />;
      case 'bidStudy': {
        const View = BID_STUDIES[block.study.kind];
        return View ? <View {...common} {...block} runId={run.id} outcome={outcome} /> : <></>;
      }
      case 'effort':
        return <EffortTable name={name} effort={block} />;
      case 'columns':
        return (
          <Box sx={COLUMNS}>
            {block.columns.map((column, index) => (
              <Stack key={index} spacing={1.5}>
                {views(column)}
              </Stack>
            ))}
          </Box>
        );
    }
  }

  return views(outcomeDocument({ auction: setting, outcome, part, money, medium: 'screen' }));
}
