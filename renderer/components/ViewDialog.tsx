import { Button, Dialog, DialogActions, DialogContent, DialogTitle } from '@mui/material';
import type { ReactElement, ReactNode } from 'react';

interface Props {
  readonly title: string;
  /** Wide, and as tall as the window, so that it keeps its size while answers come and go. */
  readonly large?: boolean;
  /** Beside Close. */
  readonly action?: ReactNode;
  readonly onClose: () => void;
  readonly children: ReactNode;
}

/** A dialog with nothing to submit. */
export function ViewDialog({ title, large, action, onClose, children }: Props): ReactElement {
  return (
    <Dialog
      open
      fullWidth
      maxWidth={large ? 'md' : 'sm'}
      onClose={() => onClose()}
      slotProps={{ paper: { sx: { height: large ? '100%' : undefined } } }}
    >
      <DialogTitle>{title}</DialogTitle>
      <DialogContent tabIndex={0}>{children}</DialogContent>
      <DialogActions>
        {action}
        <Button onClick={() => onClose()}>Close</Button>
      </DialogActions>
    </Dialog>
  );
}
