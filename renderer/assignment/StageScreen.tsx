import { Stack } from '@mui/material';
import type { ReactElement } from 'react';
import { AuctionEditor } from '../api/auctionEditor.ts';
import { useObservable } from '../api/observable.ts';
import { useUndo } from '../app/undo.ts';
import { DraftAlert } from '../bids/DraftAlert.tsx';
import { EditNote } from '../bids/EditNote.tsx';
import { Hint } from '../bids/Hint.tsx';
import { namedPlanner } from '../bids/paste/namedPlanner.ts';
import { SheetActions } from '../bids/sheetActions.ts';
import { SheetPanel } from '../bids/SheetPanel.tsx';
import { UndoActions } from '../bids/UndoActions.tsx';
import { useMoney } from '../components/useMoney.ts';
import { bandsSheet, optionsPlanner, optionsSheet, winnersSheet } from './stageSheets.ts';

const bandsPlanner = namedPlanner(bandsSheet);
const winnersPlanner = namedPlanner(winnersSheet);

/** The tab Bids of an assignment stage. */
export function StageScreen({ editor }: { editor: AuctionEditor }): ReactElement {
  const { auction } = useObservable(editor);
  const money = useMoney(auction.bids.map(({ price }) => price));
  useUndo(editor);
  const common = { editor, money };
  const hint =
    optionsSheet.rowsOf(auction).length === 0
      ? 'Add a band with its blocks, and then the winners with their lots. Their options will be listed here.'
      : 'These are all the places where each winner could lie. Type or paste a price to bid. An option without a bid counts as zero.';
  return (
    <Stack direction="row" spacing={1.5} sx={{ flex: 1, minHeight: 0 }}>
      <SheetPanel
        {...common}
        sheet={optionsSheet}
        planner={optionsPlanner}
        sx={{ flex: 1 }}
        actions={<UndoActions editor={editor} />}
        footer={
          <>
            <EditNote editor={editor} />
            <DraftAlert actions={new SheetActions(bandsSheet, editor)} />
            <DraftAlert actions={new SheetActions(winnersSheet, editor)} />
            <DraftAlert actions={new SheetActions(optionsSheet, editor)} />
            <Hint>{hint}</Hint>
          </>
        }
      />
      <Stack spacing={1.5} sx={{ width: 'clamp(316px, 42%, 600px)', flex: 'none' }}>
        <SheetPanel {...common} sheet={bandsSheet} planner={bandsPlanner} sx={{ flex: '2 1 0' }} />
        <SheetPanel
          {...common}
          sheet={winnersSheet}
          planner={winnersPlanner}
          sx={{ flex: '3 1 0' }}
          footer={<Hint>Each winner's lots in each band, and what it pays for them.</Hint>}
        />
      </Stack>
    </Stack>
  );
}
