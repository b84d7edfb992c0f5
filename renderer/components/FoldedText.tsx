import { Link } from '@mui/material';
import { useState } from 'react';
import type { ReactElement } from 'react';
import { shortened } from '../../shared/document/charts/drawing.ts';

/** In characters: the longest text that is always shown whole, and how much of a longer one is shown. */
const [LONGEST_WHOLE, OPENING] = [240, 110];

/** Shows only the opening of a long text until asked, so that lists of lots do not push the prices out of view. */
export function FoldedText({ text }: { text: string }): ReactElement | string {
  const [open, setOpen] = useState(false);
  if (text.length <= LONGEST_WHOLE) return text;
  return (
    <>
      {open ? text : shortened(text, OPENING)}{' '}
      <Link
        component="button"
        color="inherit"
        aria-expanded={open}
        onClick={() => setOpen(!open)}
        sx={{ font: 'inherit', fontWeight: 600, verticalAlign: 'baseline' }}
      >
        {open ? 'Show less' : 'Show all'}
      </Link>
    </>
  );
}
