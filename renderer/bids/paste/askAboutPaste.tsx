import { Button, Dialog, DialogActions, DialogContent, DialogTitle, Stack } from '@mui/material';
import type { Question, ReadOptions } from '../../../shared/input/importing.ts';
import { showDialog } from '../../app/dialogs.tsx';
import { Questions } from '../../import/Questions.tsx';

/** The user chose not to paste after all. */
export class Cancelled extends Error {}

export async function askAboutPaste(questions: readonly Question[]): Promise<ReadOptions> {
  const answer = await showDialog<ReadOptions>((close) => (
    // A click beside it does not close it, since that may be the second click on the last answer.
    <Dialog open fullWidth maxWidth="sm" onClose={(_, reason) => reason === 'escapeKeyDown' && close()}>
      <DialogTitle>How should this be pasted?</DialogTitle>
      <DialogContent>
        <Stack spacing={1.5}>
          <Questions questions={questions} onAnswer={close} />
        </Stack>
      </DialogContent>
      <DialogActions>
        <Button onClick={() => close()}>Cancel</Button>
      </DialogActions>
    </Dialog>
  ));
  if (!answer) throw new Cancelled();
  return answer;
}
