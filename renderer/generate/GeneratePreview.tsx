import { Stack, Typography, useTheme } from '@mui/material';
import { keepPreviousData, useQuery } from '@tanstack/react-query';
import type { UseQueryResult } from '@tanstack/react-query';
import { scaleLinear } from 'd3-scale';
import type { ReactElement } from 'react';
import type { InputOf } from '../../shared/api/api.ts';
import { CHART_WIDTH } from '../../shared/document/charts/drawing.ts';
import { PREVIEW_LIMITS } from '../../shared/parameters/generation.ts';
import type { GenerationPreview, Histogram } from '../../shared/parameters/generation.ts';
import { counted } from '../../shared/text/wording.ts';
import { call } from '../api/call.ts';
import { Chart, XAxis } from '../components/Chart.tsx';

type Request = InputOf<'auctions.generate'>;

const TYPING_PAUSE_MS = 250;
const [TOP, BOTTOM, HEIGHT, MARGIN] = [20, 88, 110, 16];
const MEAN = new Intl.NumberFormat('en-US', { maximumSignificantDigits: 3 });

function usePreview(request: Request | undefined): UseQueryResult<GenerationPreview | null> {
  return useQuery({
    queryKey: ['preview', request],
    placeholderData: keepPreviousData,
    async queryFn({ signal }) {
      if (!request) return null;
      await new Promise((resume) => setTimeout(resume, TYPING_PAUSE_MS));
      signal.throwIfAborted();
      return call('auctions.sample', request);
    },
  });
}

function Bars({
  title,
  histogram,
  left,
  whole,
}: {
  title: string;
  histogram: Histogram;
  left: number;
  whole?: boolean;
}): ReactElement {
  const { palette } = useTheme();
  const { from, width, counts, mean } = histogram;
  // A shorter axis would have ticks between whole numbers.
  const to = Math.max(from + width * counts.length, whole ? 5.5 : 0);
  const x = scaleLinear([from, to], [left + MARGIN, left + CHART_WIDTH / 2 - MARGIN]);
  const y = scaleLinear([0, Math.max(...counts)], [BOTTOM, TOP]);
  return (
    <>
      <text x={left + MARGIN} y={12}>{`${title}, mean ${MEAN.format(mean)}`}</text>
      <XAxis x={x} top={TOP} bottom={BOTTOM} />
      {counts.map((count, bin) => (
        <rect
          key={bin}
          x={x(from + bin * width)}
          y={y(count)}
          width={x(width) - x(0) - 1}
          height={BOTTOM - y(count)}
          fill={palette.primary.main}
        >
          <title>{counted(count, 'bid')}</title>
        </rect>
      ))}
    </>
  );
}

/** `request` is left out while the form has a mistake. */
export function GeneratePreview({ request }: { readonly request?: Request }): ReactElement {
  const { data, error, isFetching } = usePreview(request);
  const absence = (): string => {
    if (!request) return 'No preview until the marked fields are corrected.';
    if (error) return `No preview: ${error.message}.`;
    if (isFetching) return 'Drawing a preview…';
    return request.size.bids === 0
      ? 'No bids to preview.'
      : `No preview above ${counted(PREVIEW_LIMITS.goods, 'good')}.`;
  };
  const shown = request && data;
  // Of one height, so that the fields below stay put while they are typed in.
  return (
    <Stack
      role="status"
      aria-busy={isFetching}
      sx={{ height: HEIGHT + 20, flex: 'none', justifyContent: 'center' }}
    >
      {shown && (
        <Chart label="Histograms of the preview, by size and by price" height={HEIGHT}>
          <Bars title="Goods in a package" histogram={shown.sizes} left={0} whole />
          <Bars title="Price" histogram={shown.prices} left={CHART_WIDTH / 2} />
        </Chart>
      )}
      <Typography variant="caption" color="textSecondary" align="center">
        {shown
          ? `${request.size.bids > PREVIEW_LIMITS.bids ? 'A sample of' : 'Preview of'} ${counted(shown.bids, 'bid')} from ${counted(shown.bidders, 'bidder')}`
          : absence()}
      </Typography>
    </Stack>
  );
}
