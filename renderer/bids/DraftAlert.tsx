import { Alert, Button } from '@mui/material';
import type { ReactElement } from 'react';
import { MODIFIER } from '../app/shortcuts.ts';
import type { SheetActions } from './sheetActions.ts';

/** Says why a typed row is not part of the auction yet. */
export function DraftAlert<Row>({ actions }: { actions: SheetActions<Row> }): ReactElement | null {
  const drafts = actions.drafts();
  const latest = drafts.findLast(({ draft }) => draft.column in draft.cells) ?? drafts.at(-1);
  if (!latest) return null;
  const { index, draft } = latest;
  const { noun } = actions.sheet;
  const row = actions.rows.at(index);
  const [first] = actions.sheet.columnsOf(actions.editor.value.auction);
  const place = row ? `change to ${noun} ${index + 1} (${first.text(row)})` : `new ${noun}`;
  return (
    <Alert
      square
      severity={draft.column in draft.cells ? 'error' : 'info'}
      sx={{ flex: 'none', py: 0, alignItems: 'center', '& .MuiAlert-action': { pt: 0 } }}
      action={
        <>
          {draft.unknownGoods.length > 0 && (
            <Button size="small" color="inherit" onClick={() => actions.addUnknownGoods()}>
              Add to the goods ({MODIFIER}Enter)
            </Button>
          )}
          <Button size="small" color="inherit" onClick={() => actions.discardDrafts([index])}>
            Discard
          </Button>
        </>
      }
    >
      The {place} is not saved: {draft.problem}.{drafts.length > 1 && ` ${drafts.length - 1} more to mend.`}
    </Alert>
  );
}
