import { Button, DialogContentText } from '@mui/material';
import { counted } from '../../shared/text/wording.ts';
import { draftText } from '../api/auctionEditor.ts';
import { commitOpenCell, editorOf } from '../api/editors.ts';
import { baseIdOf } from '../api/queries.ts';
import { catchUp } from '../app/catchUp.ts';
import { showDialog } from '../app/dialogs.tsx';
import { goTo } from '../app/place.ts';
import { FormDialog } from '../components/FormDialog.tsx';
import { briefly } from './briefly.ts';

/**
 * Resolves with whether the auction, or the scenario's auction, now is what its grids show. While a row is
 * unfinished, the user chooses between mending it and discarding it. `verb` says what is waiting. If another
 * window has changed the auction, the user is shown that first.
 */
export async function isMended(id: string, verb = 'run'): Promise<boolean> {
  commitOpenCell();
  const auctionId = baseIdOf(id);
  const editor = editorOf(auctionId);
  if ((await editor?.pasting) === false) return false;
  const drafts = [...(editor?.drafts.value ?? [])];
  if (!editor || drafts.length === 0) return !(await catchUp(auctionId));
  const choice = await showDialog<'mend' | 'discard'>((close) => (
    <FormDialog
      wide
      title={`Mend ${counted(drafts.length, 'unfinished row')} first`}
      verb="Go to the cell"
      alternative={
        <Button color="error" onClick={() => close('discard')}>
          Discard and {verb}
        </Button>
      }
      onSubmit={() => close('mend')}
      onClose={() => close()}
    >
      {briefly(drafts.map(([, draft]) => draftText(draft))).map((line, index) => (
        <DialogContentText key={index} sx={{ overflowWrap: 'anywhere' }}>
          {line}
        </DialogContentText>
      ))}
    </FormDialog>
  ));
  if (choice === 'discard') editor.drafts.set(new Map());
  if (choice === 'mend') {
    goTo(auctionId, 'Bids');
    editor.wantedDraft.set(drafts[0][0]);
  }
  return choice === 'discard' && !(await catchUp(auctionId));
}
