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
  /** A further button. The main one then takes the focus, so that Enter makes the safe choice. */
  readonly alternative?: ReactNode;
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

/** A field that holds text which it could not use says so with `setCustomValidity`. */
function refusalIn(form: Element): string | undefined {
  return [...form.querySelectorAll('input')].find(({ validity }) => validity.customError)?.validationMessage;
}

export function FormDialog({
  title,
  verb,
  destructive,
  wide,
  note,
  alternative,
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
    const refusal = refusalIn(event.currentTarget);
    setError(refusal);
    if (refusal !== undefined) return;
    setWorking(true);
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
      // The second click of a double click on whatever opened it lands on the backdrop.
      onClose={(event: { detail?: number }) => (event.detail ?? 0) < 2 && onClose()}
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
          {alternative}
          <Button
            type="submit"
            variant="contained"
            color={destructive ? 'error' : 'primary'}
            autoFocus={alternative !== undefined}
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
