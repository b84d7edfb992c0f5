import { Backdrop, Paper, Typography } from '@mui/material';
import { useEffect, useState } from 'react';
import type { ReactElement } from 'react';
import { importFiles } from '../import/importFiles.tsx';
import { dialogs } from './dialogs.tsx';
import { attempt } from './notices.ts';

/** Fields and grids take their own pastes. Anywhere else, a copied table or file is imported. */
function onPaste({ target, clipboardData, defaultPrevented }: ClipboardEvent): void {
  // A cell's editor may have left the page by now, as it closes when its grid takes the paste.
  const isTaken =
    defaultPrevented ||
    (target instanceof Element && target.closest('input, textarea, [role=grid]') !== null);
  if (!clipboardData || isTaken || dialogs.value.length > 0) return;
  // A spreadsheet copies a picture of its cells too, so text comes first.
  const text = clipboardData.getData('text');
  attempt(
    importFiles(/[\n{]/.test(text.trim()) ? [new File([text], 'Pasted bids')] : [...clipboardData.files]),
  );
}

/** The whole window takes dropped files and pasted tables. */
export function DropTarget(): ReactElement {
  const [hovering, setHovering] = useState(false);
  useEffect(() => {
    const onDrag = (event: DragEvent): void => {
      if (!event.dataTransfer?.types.includes('Files')) return;
      event.preventDefault();
      setHovering(event.type === 'dragover' || (event.type === 'dragleave' && event.relatedTarget !== null));
      if (event.type === 'drop') attempt(importFiles([...event.dataTransfer.files]));
    };
    const listening = new AbortController();
    for (const type of ['dragover', 'dragleave', 'drop'] as const) addEventListener(type, onDrag, listening);
    addEventListener('paste', onPaste, listening);
    return () => listening.abort();
  }, []);
  return (
    <Backdrop open={hovering} sx={{ zIndex: 'tooltip', pointerEvents: 'none' }}>
      <Paper sx={{ px: 6, py: 4 }}>
        <Typography>Drop a spreadsheet or a benchmark file to import its bids</Typography>
      </Paper>
    </Backdrop>
  );
}
