import { Backdrop, Paper, Typography } from '@mui/material';
import { useEffect, useState } from 'react';
import type { ReactElement } from 'react';
import { importFiles } from './commands.tsx';
import { attempt } from './notices.ts';

/** The whole window takes dropped files. */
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
    return () => listening.abort();
  }, []);
  return (
    <Backdrop open={hovering} sx={{ zIndex: 'tooltip', pointerEvents: 'none' }}>
      <Paper sx={{ px: 6, py: 4 }}>
        <Typography>Drop a CSV, JSON or CATS file to import its bids</Typography>
      </Paper>
    </Backdrop>
  );
}
