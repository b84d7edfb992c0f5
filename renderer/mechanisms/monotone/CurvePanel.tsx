import { Stack, Typography } from '@mui/material';
import { useMemo, useRef, useState } from 'react';
import type { ReactElement } from 'react';
import type { Bid } from '../../../shared/auction/auction.ts';
import { unpackAuction } from '../../../shared/auction/packedAuction.ts';
import { curveText } from '../../../shared/mechanisms/monotone/curve.ts';
import type { BidList } from '../../../shared/outcome/layout/mechanismPart.ts';
import type { RunResult } from '../../../shared/outcome/outcome.ts';
import { useApi } from '../../api/queries.ts';
import { useInquiry } from '../../api/useInquiry.ts';
import { ExportChart } from '../../components/Chart.tsx';
import { Panel } from '../../components/Panel.tsx';
import { Pending } from '../../components/Pending.tsx';
import { Picker } from '../../components/Picker.tsx';
import type { Choice } from '../../components/Picker.tsx';
import type { BidStudyProps } from '../props.ts';
import { CurveChart } from './CurveChart.tsx';

/** After a longer run a curve takes long too, so none is drawn unasked. */
const QUICK_SECONDS = 10;

/** Those ironed out first, then the winners. */
function optionsOf(bids: readonly Bid[], { winners }: RunResult, first?: BidList): Choice[] {
  const ironedOut = new Set(first?.rows.map(({ bid }) => bid));
  const won = new Set(winners.flatMap((winner) => winner.bids));
  const own = Map.groupBy(bids, (bid) => bid.bidder);
  const groups = Map.groupBy(
    bids.filter((bid) => bid.items.length > 0),
    ({ id }) => (ironedOut.has(id) ? 'Ironed out' : won.has(id) ? 'Winners' : 'Losers'),
  );
  return (['Ironed out', 'Winners', 'Losers'] as const).flatMap((group) =>
    (groups.get(group) ?? []).map(({ id, bidder }) => ({
      id,
      group,
      label: own.get(bidder)?.length === 1 ? bidder : `${bidder}, bid ${id}`,
    })),
  );
}

export function CurvePanel({
  runId,
  outcome,
  name,
  money,
  colourOf,
  study,
  offeredFirst,
}: BidStudyProps): ReactElement {
  const chart = useRef<SVGSVGElement>(null);
  const { data: snapshot } = useApi('runs.snapshot', { runId });
  const options = useMemo(
    () => (snapshot ? optionsOf(unpackAuction(snapshot).bids, outcome, offeredFirst) : []),
    [snapshot, outcome, offeredFirst],
  );
  const [picked, setPicked] = useState<{ id?: string }>();
  const quick = outcome.status === 'approximate' && outcome.seconds < QUICK_SECONDS;
  const chosen = (picked ?? (quick ? options.at(0) : undefined))?.id;
  const { data: curve, error } = useInquiry(
    'inquiries.curve',
    chosen === undefined ? undefined : { runId, bid: chosen },
  );
  return (
    <Panel
      title={study.title}
      actions={curve && <ExportChart chart={chart} what={study.subject} name={`${name} ${curve.bidder}`} />}
    >
      <Picker
        label="Bidder"
        choices={options}
        value={chosen}
        onChange={(id) => setPicked({ id })}
        sx={{ m: 2, mb: 0, maxWidth: 360 }}
      />
      <Stack sx={{ minHeight: chosen ? 300 : 0 }}>
        {curve && <CurveChart ref={chart} curve={curve} colour={colourOf(curve.bidder)} money={money} />}
        {chosen && !curve ? (
          <Pending error={error} />
        ) : (
          <Typography variant="body2" color="textSecondary" sx={{ p: 2, pt: 1 }}>
            {curve ? curveText(curve, money.full).join(' ') : study.prompt}
          </Typography>
        )}
      </Stack>
    </Panel>
  );
}
