import Redo from '@mui/icons-material/Redo';
import Undo from '@mui/icons-material/Undo';
import { Stack, Typography } from '@mui/material';
import { useEffect } from 'react';
import type { ReactElement } from 'react';
import type { AuctionEditor } from '../api/auctionEditor.ts';
import { useObservable } from '../api/observable.ts';
import { MODIFIER } from '../app/shortcuts.ts';
import { useUndo } from '../app/undo.ts';
import { IconAction } from '../components/IconAction.tsx';
import { useMoney } from '../components/useMoney.ts';
import { bidsSheet } from './bidsSheet.ts';
import { DraftAlert } from './DraftAlert.tsx';
import { EditNote } from './EditNote.tsx';
import { biddersSheet, goodsSheet } from './namedSheets.ts';
import { bidsPlanner } from './paste/bidsPlanner.ts';
import { namedPlanner } from './paste/namedPlanner.ts';
import { RulesPanel } from './RulesPanel.tsx';
import { SheetActions } from './sheetActions.ts';
import { SheetPanel } from './SheetPanel.tsx';
import { useBidFilter } from './useBidFilter.tsx';

const goodsPlanner = namedPlanner(goodsSheet);
const biddersPlanner = namedPlanner(biddersSheet);

function Hint({ children }: { children: string }): ReactElement {
  return (
    <Typography
      variant="caption"
      color="textSecondary"
      sx={{ flex: 'none', px: 2, py: 0.5, borderTop: 1, borderColor: 'divider' }}
    >
      {children}
    </Typography>
  );
}

export function BidsScreen({ editor }: { editor: AuctionEditor }): ReactElement {
  const { auction, past, future } = useObservable(editor);
  const drafts = useObservable(editor.drafts);
  const money = useMoney(auction.bids.map((bid) => bid.price));
  const filter = useBidFilter(auction);
  useUndo(editor);
  useEffect(() => new SheetActions(bidsSheet, editor).retryDrafts(), [editor, auction.goods]);
  const hint =
    auction.bids.length === 0
      ? `Type a bidder, a package such as A + B, and a price, with Tab between. ${MODIFIER}Enter adds new goods.`
      : 'Type to edit a cell, or paste from a spreadsheet. Alt+↓ picks a package. Delete in the first column removes a row.';
  return (
    <Stack direction="row" spacing={1.5} sx={{ flex: 1, minHeight: 0 }}>
      <SheetPanel
        roomy
        sheet={bidsSheet}
        editor={editor}
        money={money}
        sx={{ flex: 1 }}
        planner={bidsPlanner}
        filter={filter}
        footer={
          <>
            <EditNote editor={editor} />
            {/* The small grids have no room for their own messages. */}
            <DraftAlert actions={new SheetActions(goodsSheet, editor)} />
            <DraftAlert actions={new SheetActions(biddersSheet, editor)} />
            <DraftAlert actions={new SheetActions(bidsSheet, editor)} />
            <Hint>{hint}</Hint>
          </>
        }
        exportNote="This table has the bids alone. To keep supplies, reserves, languages and rules too, export from the menu beside the auction's name."
        actions={
          <>
            <IconAction
              label="Undo"
              disabled={past.length === 0 && drafts.size === 0}
              onClick={() => editor.undo()}
            >
              <Undo />
            </IconAction>
            <IconAction label="Redo" disabled={future.length === 0} onClick={() => editor.redo()}>
              <Redo />
            </IconAction>
          </>
        }
      />
      <Stack spacing={1.5} sx={{ width: 'clamp(316px, 26%, 440px)', flex: 'none' }}>
        <SheetPanel
          sheet={goodsSheet}
          planner={goodsPlanner}
          editor={editor}
          money={money}
          sx={{ flex: '1 1 0' }}
        />
        <SheetPanel
          sheet={biddersSheet}
          planner={biddersPlanner}
          editor={editor}
          money={money}
          sx={{ flex: '1 1 0' }}
          footer={<Hint>XOR: one bid wins at most. OR: any may.</Hint>}
        />
        <RulesPanel editor={editor} sx={{ flex: 'none', maxHeight: '34%' }} />
      </Stack>
    </Stack>
  );
}
