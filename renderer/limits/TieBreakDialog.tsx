import { useState } from 'react';
import type { ReactElement } from 'react';
import { attributesIn } from '../../shared/auction/attributes.ts';
import type { Auction } from '../../shared/auction/auction.ts';
import { tieBreakText } from '../../shared/auction/tieBreaks.ts';
import type { TieBreak } from '../../shared/auction/tieBreaks.ts';
import { FormDialog } from '../components/FormDialog.tsx';
import { SelectField } from '../components/SelectField.tsx';

interface Props {
  readonly auction: Auction;
  /** The one to change. Without it, the dialog makes a new one. */
  readonly tieBreak?: TieBreak;
  readonly onClose: (tieBreak?: TieBreak) => void;
}

export function TieBreakDialog({ auction, tieBreak, onClose }: Props): ReactElement {
  const all: TieBreak[] = [
    ...attributesIn(auction.goods).flatMap((measure) =>
      (['most', 'least'] as const).map((prefer) => ({ prefer, measure })),
    ),
    { prefer: 'most', measure: 'winners' },
    { prefer: 'most', measure: 'units' },
  ];
  const texts = all.map(tieBreakText);
  const [chosen, setChosen] = useState(tieBreak ? tieBreakText(tieBreak) : texts[0]);
  return (
    <FormDialog
      title={tieBreak ? 'Change the tie-break' : 'Add a tie-break'}
      verb="Save"
      onSubmit={() => onClose(all[texts.indexOf(chosen)])}
      onClose={() => onClose()}
    >
      <SelectField
        label="A tie goes to the allocation with"
        help="Tie-breaks apply in their order, and the draw settles what they leave."
        value={chosen}
        choices={texts.map((text) => [text, text])}
        onChange={setChosen}
      />
    </FormDialog>
  );
}
