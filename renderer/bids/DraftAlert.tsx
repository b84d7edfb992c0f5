import { Alert, Button } from '@mui/material';
import type { ReactElement } from 'react';
import { nounsOf } from '../../shared/auction/tender.ts';
import { draftText } from '../api/auctionEditor.ts';
import { useObservable } from '../api/observable.ts';
import { MODIFIER } from '../app/shortcuts.ts';
import type { SheetActions } from './sheetActions.ts';

/** In a narrow panel, the buttons go beneath the message and do not squeeze it. */
const ALERT = {
  flex: 'none',
  flexWrap: 'wrap',
  py: 0,
  alignItems: 'center',
  '& .MuiAlert-message': { flex: '1 1 240px' },
  '& .MuiAlert-action': { pt: 0 },
} as const;

/** Says why a typed row is not part of the auction yet. */
export function DraftAlert<Row>({ actions }: { actions: SheetActions<Row> }): ReactElement | null {
  useObservable(actions.editor.drafts);
  const drafts = actions.drafts();
  const latest = drafts.findLast(({ draft }) => draft.column in draft.cells) ?? drafts.at(-1);
  if (!latest) return null;
  const { index, draft } = latest;
  return (
    <Alert
      square
      severity={draft.column in draft.cells ? 'error' : 'info'}
      sx={ALERT}
      action={
        <>
          {draft.unknownGoods.length > 0 && (
            <Button size="small" color="inherit" onClick={() => actions.addUnknownGoods()}>
              Add to the {nounsOf(actions.editor.value.auction).good}s ({MODIFIER}Enter)
            </Button>
          )}
          <Button size="small" color="inherit" onClick={() => actions.discardDrafts([index])}>
            Discard
          </Button>
        </>
      }
    >
      {draftText(draft)}
      {drafts.length > 1 && ` ${drafts.length - 1} more to mend.`}
    </Alert>
  );
}
