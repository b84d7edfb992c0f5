import { Alert, Box, Paper, Typography } from '@mui/material';
import type { ReactElement } from 'react';
import type { Bidder } from '../../shared/auction/auction.ts';
import { withoutDerivedIds } from '../../shared/auction/bidIds.ts';
import { sum, WIDE_AMOUNT } from '../../shared/numbers/amounts.ts';
import type { Money } from '../../shared/numbers/money.ts';
import { allocationTables } from '../../shared/outcome/allocationTable.ts';
import { caveatsOf, markedTitle } from '../../shared/outcome/caveats.ts';
import { shareOfBound } from '../../shared/outcome/findings.ts';
import { isStopped, packageOf } from '../../shared/outcome/outcome.ts';
import type { RunResult } from '../../shared/outcome/outcome.ts';
import { roundingNote } from '../../shared/outcome/rounding.ts';
import type { RunDetails, RunSummary } from '../../shared/project/project.ts';
import { counted } from '../../shared/text/wording.ts';
import { attempt } from '../app/notices.ts';
import { FoldedText } from '../components/FoldedText.tsx';
import { useMoney } from '../components/useMoney.ts';
import { whatIfAway } from '../scenario/scenarioActions.ts';
import { AllocationPanel } from './AllocationPanel.tsx';
import { bidderColours } from './bidderColours.tsx';
import { EffortTable } from './EffortTable.tsx';
import { GoodsTable } from './GoodsTable.tsx';
import { PaymentChart } from './PaymentChart.tsx';
import { askWhy, RunQuestions } from './RunQuestions.tsx';
import { secondsText } from './runText.ts';
import { SearchReport } from './SearchReport.tsx';
import { StopNotice } from './StopNotice.tsx';
import { WinnersTable } from './WinnersTable.tsx';

interface Props {
  readonly run: RunSummary;
  readonly outcome: RunResult;
  readonly setting: RunDetails['setting'];
  readonly bidders: readonly Bidder[];
}

/** In a small window, five figures with amounts in billions take two rows, with the amounts above. */
const TWO_ROWS = {
  '@media (max-width: 1239px)': {
    '&& > :nth-of-type(-n + 2)': { flexBasis: '50%', borderBottom: 1, borderColor: 'divider' },
    '&& > :nth-of-type(3)': { borderLeft: 0 },
  },
};

function figuresOf(
  outcome: RunResult,
  setting: Props['setting'],
  money: Money,
): { label: string; value: string; detail: string }[] {
  const { welfare, objective, revenue, winners } = outcome;
  const vcg = winners.map((winner) => winner.vcg ?? NaN);
  const showsVcg = outcome.mechanism !== 'vcg' && winners.length > 0 && !vcg.some(Number.isNaN);
  const sold = sum(winners.flatMap((winner) => packageOf(winner).map(([, units]) => units)));
  const efficiency = shareOfBound(outcome);
  const share =
    revenue === null
      ? 'Not established'
      : welfare > 0
        ? `${((100 * revenue) / welfare).toFixed(1)}% of welfare`
        : 'The sum of the payments';
  return [
    {
      label: 'Welfare',
      value: money.full(welfare),
      detail:
        objective === welfare ? 'The sum of the winning bids' : `${money.full(objective)} net of reserves`,
    },
    {
      label: 'Revenue',
      value: money.full(revenue),
      detail: showsVcg ? `VCG would raise ${money.full(sum(vcg))}` : share,
    },
    {
      label: 'Winners',
      value: String(winners.length),
      detail: `${sold.toLocaleString('en-US')} of ${counted(sum(setting.goods.map((good) => good.supply)), 'unit')} sold`,
    },
    ...(outcome.status === 'optimal' || efficiency === undefined
      ? []
      : [
          {
            label: 'Efficiency at least',
            value: efficiency,
            detail: `Against a bound of ${money.full(outcome.bound)}`,
          },
        ]),
    { label: 'Time', value: secondsText(outcome.seconds), detail: 'Rechecked against the bids' },
  ];
}

export function OutcomeReport({ run, outcome, setting, bidders }: Props): ReactElement {
  const { winners } = outcome;
  // It names the files of exported tables and charts, which leave the page's warnings behind.
  const name = markedTitle({ title: `Run ${run.id}`, stale: run.stale, outcome });
  const money = useMoney(winners.map((winner) => winner.value));
  const common = { name, winners, money, colourOf: bidderColours(bidders, winners) };
  const figures = figuresOf(outcome, setting, money);
  const isWide = outcome.welfare >= WIDE_AMOUNT;
  const tables = allocationTables(setting.goods, winners);
  return (
    <>
      {isStopped(outcome.status) && <StopNotice run={run} outcome={outcome} money={money} />}
      {outcome.tied && (
        <Alert severity="info">
          The optimum is tied, and the tie rules chose these winners. “Alternatives” lists the other
          allocations.
        </Alert>
      )}
      {outcome.warnings.map((warning) => (
        <Alert key={warning} severity="warning">
          <FoldedText text={withoutDerivedIds(warning)} />
        </Alert>
      ))}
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
      <RunQuestions run={run} outcome={outcome} />
      <SearchReport {...common} runId={run.id} outcome={outcome} />
      <WinnersTable
        {...common}
        goods={setting.goods}
        caveats={caveatsOf({ stale: run.stale, outcome }).join(' ')}
        note={roundingNote(outcome, money.amount)}
        onWhy={(bidder) => askWhy(run, outcome, bidder)}
        onAway={(bidder) => attempt(whatIfAway(run, bidder))}
        showsVcg={outcome.mechanism !== 'vcg' && winners.some((winner) => winner.vcg !== undefined)}
      />
      {tables.length > 0 && <AllocationPanel {...common} tables={tables} />}
      <Box sx={{ display: 'flex', flexWrap: 'wrap', alignItems: 'start', gap: 1.5 }}>
        {winners.some((winner) => winner.payment !== null) && <PaymentChart {...common} />}
        {tables.length === 0 && <GoodsTable {...common} goods={setting.goods} />}
      </Box>
      {outcome.effort && <EffortTable name={name} effort={outcome.effort} />}
    </>
  );
}
