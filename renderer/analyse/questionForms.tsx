import { Button, Stack, TextField, Typography } from '@mui/material';
import { useState } from 'react';
import type { ReactElement, ReactNode } from 'react';
import type { Auction } from '../../shared/auction/auction.ts';
import { packageText } from '../../shared/auction/packageText.ts';
import type { Description } from '../../shared/parameters/parameters.ts';
import { AUDITED_BIDDERS } from '../../shared/studies/studies.ts';
import type { Question } from '../../shared/studies/studies.ts';
import { useCatalogue } from '../api/queries.ts';
import { typedPackage } from '../bids/typedCells.ts';
import { ParameterFields } from '../components/ParameterFields.tsx';
import { valuesOf } from '../components/parameterForm.ts';
import type { Typed } from '../components/parameterForm.ts';
import { Picker } from '../components/Picker.tsx';
import type { RunForm } from '../run/useRunForm.ts';

export interface FormProps {
  readonly auctionId: string;
  readonly auction: Auction;
  readonly form: RunForm;
  /** Shows why, if making the question throws. */
  readonly onAsk: (make: () => Question) => void;
}

export function QuestionForm({
  intro,
  verb,
  onSubmit,
  children,
}: {
  intro: string;
  verb: string;
  onSubmit: () => void;
  children: ReactNode;
}): ReactElement {
  return (
    <Stack
      component="form"
      noValidate
      spacing={2}
      sx={{ p: 2 }}
      onSubmit={(event) => (event.preventDefault(), onSubmit())}
    >
      <Typography variant="body2" color="textSecondary">
        {intro}
      </Typography>
      {children}
      <Button type="submit" variant="contained" sx={{ alignSelf: 'start' }}>
        {verb}
      </Button>
    </Stack>
  );
}

export function useMechanismField(form: RunForm): [Description, ReactElement] {
  const { mechanisms } = useCatalogue();
  const [mechanism, setMechanism] = useState(form.chosen.at(0) ?? mechanisms[0]);
  const choices = mechanisms.map(({ id, name }) => ({ id, label: name }));
  const choose = (chosen?: string): void =>
    setMechanism(mechanisms.find(({ id }) => id === chosen) ?? mechanism);
  return [
    mechanism,
    <Picker
      key="mechanism"
      label="Mechanism"
      help="With its settings from the Run tab."
      choices={choices}
      value={mechanism.id}
      onChange={choose}
    />,
  ];
}

export function QuoteForm({ auction: { goods }, onAsk }: FormProps): ReactElement {
  const [text, setText] = useState('');
  const question = (): Question => ({
    kind: 'quote',
    goods: typedPackage(text, goods),
  });
  return (
    <QuestionForm
      intro="What a newcomer must bid to win a package."
      verb="Quote"
      onSubmit={() => onAsk(question)}
    >
      <TextField
        label="Package"
        helperText={`Such as ${packageText(goods.slice(0, 2).map(({ name }) => [name, 1]))}.`}
        value={text}
        onChange={(event) => setText(event.target.value)}
      />
    </QuestionForm>
  );
}

export function AuditForm({ form, onAsk }: FormProps): ReactElement {
  const [mechanism, field] = useMechanismField(form);
  const [typed, setTyped] = useState<Typed>({});
  const question = (): Question => ({
    kind: 'audit',
    settings: form.settingsOf(mechanism.id),
    bidders: Number(valuesOf([AUDITED_BIDDERS], typed).bidders),
  });
  return (
    <QuestionForm
      intro="Takes the bids as true values, and looks for misreports that gain and for bidders whose absence raises revenue."
      verb="Audit"
      onSubmit={() => onAsk(question)}
    >
      {field}
      <ParameterFields parameters={[AUDITED_BIDDERS]} typed={typed} onChange={setTyped} />
    </QuestionForm>
  );
}
