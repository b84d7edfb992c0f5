import { Fragment } from 'react';
import type { ReactElement } from 'react';
import { termsOf } from '../../shared/auction/packageText.ts';

/** Breaks a package's lines after a plus sign, and not inside "2 × R01-A". */
export function PackageTerms({ text }: { text: string }): ReactElement[] {
  return termsOf(text).map((term, index) => (
    <Fragment key={index}>
      {index > 0 && ' '}
      <span className="term">{term}</span>
    </Fragment>
  ));
}
