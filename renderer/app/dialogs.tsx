import { DialogContentText } from '@mui/material';
import type { ReactElement } from 'react';
import { Observable } from '../api/observable.ts';
import { FormDialog } from '../components/FormDialog.tsx';

/** The open dialogs, the topmost last. */
export const dialogs = new Observable<readonly { readonly key: number; readonly element: ReactElement }[]>(
  [],
);
let opened = 0;

/** How many dialogs this page has opened so far. */
export function dialogsOpened(): number {
  return opened;
}

/** Resolves with what the dialog closes with. */
export function showDialog<T = void>(
  render: (close: (result?: T) => void) => ReactElement,
): Promise<T | undefined> {
  return new Promise((resolve) => {
    const key = opened++;
    const element = render((result) => {
      dialogs.set(dialogs.value.filter((dialog) => dialog.key !== key));
      resolve(result);
    });
    dialogs.set([...dialogs.value, { key, element }]);
  });
}

/** Resolves once a dialog that has just been closed has given the focus back. */
export function focusHandedBack(): Promise<void> {
  return new Promise((resume) => setTimeout(resume));
}

export async function confirm(
  title: string,
  consequence: string,
  verb: string,
  destructive = true,
): Promise<boolean> {
  const answer = await showDialog<boolean>((close) => (
    <FormDialog
      title={title}
      verb={verb}
      destructive={destructive}
      onClose={() => close(false)}
      onSubmit={() => close(true)}
    >
      <DialogContentText>{consequence}</DialogContentText>
    </FormDialog>
  ));
  return answer === true;
}
