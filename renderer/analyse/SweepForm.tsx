import { useMemo, useState } from 'react';
import type { ReactElement } from 'react';
import { SWEEP_POINTS } from '../../shared/studies/studies.ts';
import type { Question } from '../../shared/studies/studies.ts';
import { ParameterFields } from '../components/ParameterFields.tsx';
import { valuesOf } from '../components/parameterForm.ts';
import type { Typed } from '../components/parameterForm.ts';
import { Picker } from '../components/Picker.tsx';
import { QuestionForm, useMechanismField } from './questionForms.tsx';
import type { FormProps } from './questionForms.tsx';
import { sweepChoices } from './sweepChoices.ts';

export function SweepForm({ auction, form, onAsk }: FormProps): ReactElement {
  const [mechanism, field] = useMechanismField(form);
  const choices = useMemo(() => sweepChoices(auction, mechanism), [auction, mechanism]);
  const [picked, setPicked] = useState<string>();
  const [typed, setTyped] = useState<Typed>({});
  const choice =
    choices.find(({ id }) => id === picked) ??
    choices[choices.findIndex(({ group }) => group === 'Reserves')];
  const range = useMemo(() => [...choice.ends(), SWEEP_POINTS], [choice]);
  const question = (): Question => ({
    kind: 'sweep',
    settings: form.settingsOf(mechanism.id),
    quantity: choice.quantity,
    ...(valuesOf(range, typed) as Record<'from' | 'to' | 'points', number>),
  });
  // The ends typed for one quantity seldom suit another.
  const pick = (id?: string): void => {
    setPicked(id);
    setTyped({ points: typed.points });
  };
  return (
    <QuestionForm
      intro="Welfare, revenue and payments as one quantity varies."
      verb="Sweep"
      onSubmit={() => onAsk(question)}
    >
      {field}
      <Picker label="Quantity" choices={choices} value={choice.id} onChange={pick} />
      <ParameterFields parameters={range} typed={typed} onChange={setTyped} />
    </QuestionForm>
  );
}
