import { Stack } from '@mui/material';
import { useEffect } from 'react';
import type { ReactElement } from 'react';
import { describingColumns } from '../../shared/auction/attributes.ts';
import { isTender } from '../../shared/auction/auction.ts';
import { constraintsIn } from '../../shared/auction/constraints/constraints.ts';
import type { AuctionEditor } from '../api/auctionEditor.ts';
import { useObservable } from '../api/observable.ts';
import { MODIFIER } from '../app/shortcuts.ts';
import { useUndo } from '../app/undo.ts';
import { useMoney } from '../components/useMoney.ts';
import { bidsSheet } from './bidsSheet.ts';
import { DraftAlert } from './DraftAlert.tsx';
import { EditNote } from './EditNote.tsx';
import { Hint } from './Hint.tsx';
import { namedSheetsOf } from './namedSheets.ts';
import { bidsPlanner } from './paste/bidsPlanner.ts';
import { namedPlanner } from './paste/namedPlanner.ts';
import { RulesPanel } from './RulesPanel.tsx';
import { SheetActions } from './sheetActions.ts';
import { SheetPanel } from './SheetPanel.tsx';
import { UndoActions } from './UndoActions.tsx';
import { useBidFilter } from './useBidFilter.tsx';
import { useSidePanels } from './useSidePanels.tsx';

/** So few rows need little scrolling, even in a small window. */
const FEW_ROWS = 6;
const SHARE = { flex: '1 1 0' };

export function BidsScreen({ editor }: { editor: AuctionEditor }): ReactElement {
  const { auction } = useObservable(editor);
  const money = useMoney(auction.bids.map((bid) => bid.price));
  const filter = useBidFilter(auction);
  useUndo(editor);
  const { goods: goodsSheet, bidders: biddersSheet } = namedSheetsOf(auction);
  // The side takes more room only for an auction that has more to show there.
  const isWide = describingColumns(auction.goods).length > 0 || isTender(auction);
  const sideWidth = isWide ? 'clamp(316px, 46%, 720px)' : 'clamp(316px, 26%, 440px)';
  const sidePanel = useSidePanels(editor);
  const ruleCount = constraintsIn(auction.rules).length + (auction.rules.tieBreaks?.length ?? 0);
  useEffect(() => new SheetActions(bidsSheet, editor).retryDrafts(), [editor, auction.goods]);
  const [who, amount] = isTender(auction) ? ['supplier', 'cost'] : ['bidder', 'price'];
  const hint =
    auction.bids.length === 0
      ? `Type a ${who}, a package such as A + B, and a ${amount}, with Tab between. ${MODIFIER}Enter adds new ${goodsSheet.noun}s.`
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
        actions={<UndoActions editor={editor} />}
      />
      <Stack useFlexGap spacing={1.5} sx={{ width: sideWidth, flex: 'none' }}>
        <SheetPanel
          sheet={goodsSheet}
          planner={namedPlanner(goodsSheet)}
          editor={editor}
          money={money}
          {...sidePanel(goodsSheet.noun, isWide || auction.goods.length > FEW_ROWS, SHARE)}
        />
        <SheetPanel
          sheet={biddersSheet}
          planner={namedPlanner(biddersSheet)}
          editor={editor}
          money={money}
          {...sidePanel(biddersSheet.noun, auction.bidders.length > FEW_ROWS, SHARE)}
          footer={
            <Hint>{`XOR: one bid wins at most. OR: any may.${isTender(auction) ? ' A bonus is a negative penalty. Discounts are as in 3: 2%; 5: 4%.' : ''}`}</Hint>
          }
        />
        <RulesPanel
          editor={editor}
          {...sidePanel('rule', ruleCount > 2, { flex: 'none', maxHeight: ruleCount > 1 ? '42%' : '34%' })}
        />
      </Stack>
    </Stack>
  );
}
