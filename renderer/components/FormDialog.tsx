import {
  Alert,
  Box,
  Button,
  Dialog,
  DialogActions,
  DialogContent,
  DialogTitle,
  Stack,
  Typography,
} from '@mui/material';
import type { ReactElement, ReactNode, SyntheticEvent } from 'react';
import { JobProgress } from '../jobs/JobProgress.tsx';
import { useSubmission } from './useSubmission.ts';
import type { Submit } from './useSubmission.ts';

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
  readonly onSubmit: Submit;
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
  const [{ working, job, error }, send, clearError] = useSubmission(onSubmit);
  const submit = (event: SyntheticEvent): void => {
    event.preventDefault();
    send(refusalIn(event.currentTarget));
  };
  return (
    <Dialog
      open
      fullWidth
      maxWidth={wide === true ? 'sm' : wide || 'xs'}
      // The second click of a double click on whatever opened it lands on the backdrop. A stray click
      // there must not cancel a job either.
      onClose={(event: { detail?: number }, reason) =>
        (reason !== 'backdropClick' || (!working && (event.detail ?? 0) < 2)) && onClose()
      }
      slotProps={{ transition: { onEnter: focusFirstField } }}
    >
      <Stack component="form" noValidate onSubmit={submit} onChange={clearError} sx={{ minHeight: 0 }}>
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
        {job && (
          <Box sx={{ px: 3, pt: 1 }}>
            <JobProgress job={job} withoutCancel />
          </Box>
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
