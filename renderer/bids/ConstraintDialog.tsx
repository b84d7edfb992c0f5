import { useState } from 'react';
import type { ReactElement } from 'react';
import type { Auction } from '../../shared/auction/auction.ts';
import type { Kind } from '../../shared/auction/constraints/constraints.ts';
import type { Values } from '../../shared/auction/schema/fields.ts';
import { checkConstraint } from '../../shared/auction/validateAuction.ts';
import { FormDialog } from '../components/FormDialog.tsx';
import { draftOf, valuesOf } from './fieldDrafts.ts';
import { FieldInputs } from './FieldInputs.tsx';

interface Props {
  readonly auction: Auction;
  readonly kind: Kind;
  /** The one to change. Without it, the dialog makes a new one. */
  readonly constraint?: Values;
  readonly onClose: (constraint?: Values) => void;
}

export function ConstraintDialog({ auction, kind, constraint, onClose }: Props): ReactElement {
  const { noun, fields } = kind;
  const [draft, setDraft] = useState(() => draftOf(fields, constraint));
  const submit = (): void => {
    const stated = valuesOf(fields, draft, auction, constraint);
    checkConstraint(kind, stated, auction);
    onClose(stated);
  };
  return (
    <FormDialog
      wide
      title={constraint ? `Change the ${noun}` : `Add a ${noun}`}
      verb="Save"
      onSubmit={submit}
      onClose={() => onClose()}
    >
      <FieldInputs fields={fields} auction={auction} draft={draft} onChange={setDraft} />
    </FormDialog>
  );
}
