import type { ReactElement } from 'react';
import type { Document } from '../../shared/document/document.ts';
import { AnswerView } from '../analyse/AnswerView.tsx';

function scrollTo(element: HTMLElement | null): void {
  element?.scrollIntoView();
}

/** An answer below a dialog's fields. It scrolls into view when it appears. */
export function DialogAnswer({ document }: { document: Document }): ReactElement {
  return (
    <div ref={scrollTo}>
      <AnswerView auctionId="" document={document} />
    </div>
  );
}
