import { Box, Stack, Table, TableBody, TableCell, TableHead, TableRow, Typography } from '@mui/material';
import { useRef } from 'react';
import type { ReactElement } from 'react';
import { isDerivedId, ownIdsText } from '../../shared/auction/bidIds.ts';
import { CHART_WIDTH } from '../../shared/document/charts/drawing.ts';
import type { TracePoint } from '../../shared/outcome/effort.ts';
import { consensusVerdict, findingRows, findingsOf } from '../../shared/outcome/findings.ts';
import type { Ironing, RunResult } from '../../shared/outcome/outcome.ts';
import { ExportChart } from '../components/Chart.tsx';
import { ExportTable } from '../components/ExportTable.tsx';
import { Panel } from '../components/Panel.tsx';
import { TraceChart } from '../components/TraceChart.tsx';
import { usePages } from '../components/usePages.tsx';
import type { ReportPart } from './bidderColours.tsx';
import { CurvePanel } from './CurvePanel.tsx';

const PAGE = 10;
const NO_LAST_RULE = { 'tbody tr:last-child > *': { border: 0 } };

function Findings({ name, outcome, money }: ReportPart & { outcome: RunResult }): ReactElement {
  const findings = findingsOf(outcome, money.full);
  const verdict = consensusVerdict(outcome);
  const title = outcome.ironing ? 'Ironing' : 'The search';
  return (
    <Panel
      title={title}
      actions={
        <ExportTable
          what="figures"
          name={`${name} figures`}
          table={() => [['Figure', 'Value'], ...findingRows(outcome)]}
        />
      }
    >
      <Table aria-label={title} sx={verdict ? undefined : NO_LAST_RULE}>
        <TableBody>
          {findings.map(([label, value]) => (
            <TableRow key={label}>
              <TableCell component="th" scope="row">
                {label}
              </TableCell>
              <TableCell align="right" sx={{ whiteSpace: 'nowrap' }}>
                {value}
              </TableCell>
            </TableRow>
          ))}
        </TableBody>
      </Table>
      {verdict && (
        <Typography variant="body2" color="textSecondary" sx={{ px: 2, py: 1.5 }}>
          {verdict}
        </Typography>
      )}
    </Panel>
  );
}

function IronedOut({ name, money, ironedOut }: ReportPart & Pick<Ironing, 'ironedOut'>): ReactElement {
  const { rows, pager } = usePages(ironedOut, PAGE);
  const head = ['Bidder', money.titled('Bid'), money.titled('Would lose at')];
  const hasIds = ironedOut.some(({ bid }) => !isDerivedId(bid));
  return (
    <Panel
      title="Ironed out"
      actions={
        <ExportTable
          what="ironed-out bids"
          name={`${name} ironed out`}
          table={() => [
            [...head, ...(hasIds ? ['Bid id'] : [])],
            ...ironedOut.map(({ bidder, value, losesAt, bid }) => [
              bidder,
              value,
              losesAt,
              ...(hasIds ? [ownIdsText([bid])] : []),
            ]),
          ]}
        />
      }
    >
      <Table aria-label="Ironed out" sx={NO_LAST_RULE}>
        <TableHead>
          <TableRow>
            {head.map((title, index) => (
              <TableCell key={title} align={index > 0 ? 'right' : 'left'}>
                {title}
              </TableCell>
            ))}
          </TableRow>
        </TableHead>
        <TableBody>
          {rows.map(({ bidder, bid, value, losesAt }) => (
            <TableRow key={bid}>
              <TableCell
                component="th"
                scope="row"
                title={isDerivedId(bid) ? undefined : `Bid id: ${bid}`}
                sx={{ overflowWrap: 'anywhere' }}
              >
                {bidder}
              </TableCell>
              <TableCell align="right">{money.amount(value)}</TableCell>
              <TableCell align="right">{money.amount(losesAt)}</TableCell>
            </TableRow>
          ))}
        </TableBody>
      </Table>
      {pager}
    </Panel>
  );
}

function TracePanel({
  name,
  money,
  trace,
  bound,
}: ReportPart & { trace: readonly TracePoint[]; bound: number | null }): ReactElement {
  const chart = useRef<SVGSVGElement>(null);
  return (
    <Panel
      title="Value against time"
      sx={{ flex: `1 1 ${CHART_WIDTH}px` }}
      actions={<ExportChart chart={chart} what="value chart" name={`${name} value`} />}
    >
      <TraceChart ref={chart} trace={trace} bound={bound} money={money} />
    </Panel>
  );
}

/** How a monotone or an anytime search went. Other runs have nothing here. */
export function SearchReport({
  runId,
  outcome,
  ...part
}: ReportPart & { runId: number; outcome: RunResult }): ReactElement | null {
  const { ironing, effort, bound } = outcome;
  if (!ironing && !effort?.trace) return null;
  return (
    <Box sx={{ display: 'flex', flexWrap: 'wrap', alignItems: 'start', gap: 1.5 }}>
      {ironing && <CurvePanel {...part} runId={runId} outcome={outcome} />}
      {effort?.trace && <TracePanel {...part} trace={effort.trace} bound={bound} />}
      <Stack spacing={1.5} sx={{ flex: '1 1 300px', minWidth: 0 }}>
        {ironing && ironing.ironedOut.length > 0 && <IronedOut {...part} ironedOut={ironing.ironedOut} />}
        <Findings {...part} outcome={outcome} />
      </Stack>
    </Box>
  );
}
