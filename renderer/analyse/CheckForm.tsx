import { Button, TextField } from '@mui/material';
import { useState } from 'react';
import type { ReactElement } from 'react';
import { kindOf } from '../../shared/auction/auction.ts';
import type { AuctionKind } from '../../shared/auction/auction.ts';
import type { Question } from '../../shared/studies/studies.ts';
import { runJob } from '../api/jobs.ts';
import { sendFile } from '../api/transfers.ts';
import { attempt } from '../app/notices.ts';
import type { Typed } from '../components/parameterForm.ts';
import { pickFiles } from '../components/pickFiles.ts';
import { questionOf } from '../study/questionOf.ts';
import { StudyField } from '../study/StudyField.tsx';
import { fieldIn } from './fieldIn.ts';
import { QuestionForm } from './QuestionForm.tsx';
import type { FormProps } from './QuestionForm.tsx';

const EXAMPLES: Record<AuctionKind, string> = {
  sale: 'Bidder, Package, Payment\nAlpha, A + B, 120.50',
  tender: 'Supplier, Lots, Payment\nAlpha, A + B, 120.50',
  assignment: 'Bidder, Start, Payment\nAlpha, 1, 120.50',
};

/** By auction. A typed outcome is still there after a look at the bids. */
const drafts = new Map<string, Typed>();

async function pickedText(): Promise<string | undefined> {
  const file = (await pickFiles()).at(0);
  return file && runJob('outcomeText', { fileName: file.name, transferId: await sendFile(file) });
}

export function CheckForm({ auctionId, study, context, onAsk }: FormProps): ReactElement {
  const [typed, show] = useState<Typed>(drafts.get(auctionId) ?? {});
  const setTyped = (next: Typed): void => {
    drafts.set(auctionId, next);
    show(next);
  };
  const { label, help } = fieldIn(study, 'outcome', 'text');
  const others = study.fields.filter(({ key }) => key !== 'outcome');
  const read = async (): Promise<void> => {
    const outcome = await pickedText();
    if (outcome !== undefined) setTyped({ ...drafts.get(auctionId), outcome });
  };
  const question = (): Question => ({
    ...questionOf({ ...study, fields: others }, typed, context),
    outcome: typed.outcome ?? '',
  });
  return (
    <QuestionForm study={study} onSubmit={() => onAsk(question)}>
      <TextField
        multiline
        minRows={3}
        maxRows={5}
        label={label}
        helperText={help}
        placeholder={EXAMPLES[kindOf(context.auction)]}
        value={typed.outcome ?? ''}
        onChange={(event) => setTyped({ ...typed, outcome: event.target.value })}
        slotProps={{
          inputLabel: { shrink: true },
          htmlInput: { spellCheck: false },
        }}
      />
      <Button onClick={() => attempt(read())} sx={{ alignSelf: 'start' }}>
        Read a file…
      </Button>
      {others.map((field) => (
        <StudyField key={field.key} field={field} context={context} typed={typed} onChange={setTyped} />
      ))}
    </QuestionForm>
  );
}
