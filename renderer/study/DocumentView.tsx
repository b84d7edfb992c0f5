import { Alert, Box, Button, Stack, Typography } from '@mui/material';
import type { ReactElement } from 'react';
import { sentenceOf } from '../../shared/document/document.ts';
import type { Block, Document } from '../../shared/document/document.ts';
import { MARKS_LEGEND } from '../../shared/text/wording.ts';
import { attempt } from '../app/notices.ts';
import { FoldedText } from '../components/FoldedText.tsx';
import { useMoney } from '../components/useMoney.ts';
import { makeScenario } from '../scenario/scenarioActions.ts';
import { BlockTable } from './BlockTable.tsx';
import { Diagram } from './Diagram.tsx';
import { IntervalsChart } from './IntervalsChart.tsx';
import { LinesChart } from './LinesChart.tsx';
import { PolygonChart } from './PolygonChart.tsx';

/** Charts stand side by side where there is room. */
const LAYOUT = {
  display: 'flex',
  flexWrap: 'wrap',
  gap: 1.5,
  '& > *': { flex: '1 0 100%', minWidth: 0 },
  '& > .lines, & > .intervals': { flex: '1 1 480px', '& > *': { flex: 1 } },
};

function paragraphsOf(sentences: readonly string[]): ReactElement[] {
  return sentences.map((sentence) => (
    <Typography key={sentence} variant="body2" sx={{ overflowWrap: 'anywhere' }}>
      <FoldedText text={sentence} />
    </Typography>
  ));
}

export function DocumentView({
  auctionId,
  document: { title, decimals, preface = [], caveats = [], blocks },
  titled,
}: {
  auctionId: string;
  document: Document;
  titled?: boolean;
}): ReactElement {
  const money = useMoney([Number(`1e-${decimals}`)]);
  const view = (block: Block, key: number): ReactElement => {
    if (block.kind === 'table') return <BlockTable key={key} table={block} money={money} />;
    if (block.kind === 'polygon') return <PolygonChart key={key} block={block} money={money} />;
    if (block.kind === 'lines') return <LinesChart key={key} block={block} money={money} />;
    if (block.kind === 'intervals') return <IntervalsChart key={key} block={block} />;
    if (block.kind === 'diagram') return <Diagram key={key} block={block} />;
    if (block.kind === 'text')
      return (
        <Typography key={key} sx={{ overflowWrap: 'anywhere' }}>
          {sentenceOf(block, money.full)}
        </Typography>
      );
    if (block.kind === 'heading')
      return (
        <Typography key={key} variant="h2" color="primary" sx={{ pt: 0.5 }}>
          {block.text}
        </Typography>
      );
    return (
      <Button
        key={key}
        variant="outlined"
        onClick={() => attempt(makeScenario(auctionId, block.scenario))}
        sx={{ alignSelf: 'start' }}
      >
        Open the scenario “{block.scenario.name}”
      </Button>
    );
  };
  return (
    <Box sx={LAYOUT}>
      {titled && <Typography variant="h2">{title}</Typography>}
      {preface.length > 0 && <div>{paragraphsOf(preface)}</div>}
      {caveats.length > 0 && <Alert severity="warning">{paragraphsOf(caveats)}</Alert>}
      {blocks.map((block, key) => (
        <Stack key={key} className={block.kind}>
          {view(block, key)}
        </Stack>
      ))}
      {blocks.some((block) => block.kind === 'table' && block.marksDifferences) && (
        <Typography>{MARKS_LEGEND}</Typography>
      )}
    </Box>
  );
}
