import UnfoldLess from '@mui/icons-material/UnfoldLess';
import UnfoldMore from '@mui/icons-material/UnfoldMore';
import type { SxProps } from '@mui/material';
import { useEffect, useState } from 'react';
import type { ReactNode } from 'react';
import type { AuctionEditor } from '../api/auctionEditor.ts';
import { IconAction } from '../components/IconAction.tsx';

/** Gives a panel's props. Its `noun` names its rows, and `usual` is its size beside the others. */
type SidePanel = (noun: string, isLong: boolean, usual: SxProps) => { sx: SxProps; actions: ReactNode };

/** The panels beside the bids share one column, and a long one can be enlarged to fill it. */
export function useSidePanels(editor: AuctionEditor): SidePanel {
  const [enlarged, setEnlarged] = useState<string>();
  // The cell that the user has asked to mend may be in a hidden panel.
  useEffect(() => editor.wantedDraft.subscribe(() => setEnlarged(undefined)), [editor]);

  return (noun, isLong, usual) => {
    const isEnlarged = enlarged === noun;
    return {
      sx: enlarged === undefined ? usual : isEnlarged ? { flex: '1 1 0' } : { display: 'none' },
      actions: (isLong || isEnlarged) && (
        <IconAction
          label={isEnlarged ? 'Show the other panels' : `Enlarge the ${noun}s`}
          onClick={() => setEnlarged(isEnlarged ? undefined : noun)}
        >
          {isEnlarged ? <UnfoldLess /> : <UnfoldMore />}
        </IconAction>
      ),
    };
  };
}
