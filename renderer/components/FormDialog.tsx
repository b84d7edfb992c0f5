import {
  Alert,
  Button,
  Dialog,
  DialogActions,
  DialogContent,
  DialogTitle,
  Stack,
  Typography,
} from '@mui/material';
import { useState } from 'react';
import type { ReactElement, ReactNode, SyntheticEvent } from 'react';
import { messageOf } from '../../shared/errors.ts';

interface Props {
  readonly title: string;
  readonly verb: string;
  readonly destructive?: boolean;
  readonly wide?: boolean | 'md' | 'lg';
  /** Beside the buttons. */
  readonly note?: ReactNode;
  readonly disabled?: boolean;
  /** If it fails, the dialog shows why and keeps what was typed. */
  readonly onSubmit: () => Promise<void> | void;
  readonly onClose: () => void;
  readonly children: ReactNode;
}

function focusFirstField(dialog: HTMLElement): void {
  if (!dialog.querySelector('form :focus'))
    dialog.querySelector<HTMLElement>('[role=combobox], input:not([aria-hidden])')?.focus();
}

export function FormDialog({
  title,
  verb,
  destructive,
  wide,
  note,
  disabled,
  onSubmit,
  onClose,
  children,
}: Props): ReactElement {
  const [error, setError] = useState<string>();
  const [working, setWorking] = useState(false);
  const submit = (event: SyntheticEvent): void => {
    event.preventDefault();
    if (working) return;
    setWorking(true);
    setError(undefined);
    Promise.resolve()
      .then(onSubmit)
      .catch((failure: unknown) => setError(messageOf(failure)))
      .finally(() => setWorking(false));
  };
  return (
    <Dialog
      open
      fullWidth
      maxWidth={wide === true ? 'sm' : wide || 'xs'}
      onClose={onClose}
      slotProps={{ transition: { onEnter: focusFirstField } }}
    >
      <Stack component="form" noValidate onSubmit={submit} sx={{ minHeight: 0 }}>
        <DialogTitle>{title}</DialogTitle>
        <DialogContent>
          <Stack spacing={2} sx={{ pt: 1 }}>
            {children}
          </Stack>
        </DialogContent>
        {error && (
          <Alert severity="error" sx={{ mx: 3 }}>
            {error}
          </Alert>
        )}
        <DialogActions>
          {note && (
            <Typography role="status" variant="body2" sx={{ flex: 1, pl: 2 }}>
              {note}
            </Typography>
          )}
          <Button onClick={onClose}>Cancel</Button>
          <Button
            type="submit"
            variant="contained"
            color={destructive ? 'error' : 'primary'}
            disabled={disabled}
            aria-busy={working}
          >
            {verb}
          </Button>
        </DialogActions>
      </Stack>
    </Dialog>
  );
}
