import { useEffect } from 'react';
import { COMMANDS } from '../../shared/api/commands.ts';
import type { CommandId } from '../../shared/api/commands.ts';
import { commitOpenCell, hasUnsavedEdits, unfinishedRows } from '../api/editors.ts';
import { useCatalogue, useWorkbench } from '../api/queries.ts';
import { deleteFromGridMenu } from '../bids/gridMenu.ts';
import { runCommand } from './commands.tsx';
import { dialogs } from './dialogs.tsx';
import { attempt } from './notices.ts';
import { openProject } from './projectActions.ts';
import { recover } from './recovery.ts';
import { step } from './undo.ts';

/** The native menus' messages, or their shortcuts where there are no native menus; and closing the window. */
export function useWindowEvents(): void {
  const { nativeDialogs } = useCatalogue();
  const hasProject = useWorkbench().project !== null;

  useEffect(
    () =>
      window.bidbench?.listen((message) => {
        if ('open' in message) attempt(openProject(message.open));
        else if ('step' in message) step(message.step);
        else if ('deleteRows' in message) deleteFromGridMenu();
        else if ('restarted' in message) attempt(recover(message.restarted));
        else if (dialogs.value.length === 0) runCommand(message.command);
      }),
    [],
  );

  useEffect(() => {
    const onKey = (event: KeyboardEvent): void => {
      if (nativeDialogs || !(event.ctrlKey || event.metaKey) || event.shiftKey || event.altKey) return;
      const command = (Object.keys(COMMANDS) as CommandId[]).find(
        (id) => COMMANDS[id].key === event.key.toUpperCase(),
      );
      if (!command) return;
      event.preventDefault();
      if (dialogs.value.length === 0 && (hasProject || !COMMANDS[command].needsProject)) runCommand(command);
    };
    const onUnload = (event: Event): void => {
      commitOpenCell();
      if (hasUnsavedEdits() || unfinishedRows() > 0) event.preventDefault();
    };
    const listening = new AbortController();
    addEventListener('keydown', onKey, listening);
    addEventListener('beforeunload', onUnload, listening);
    return () => listening.abort();
  }, [nativeDialogs, hasProject]);
}
