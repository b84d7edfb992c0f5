import { useMemo, useState } from 'react';
import type { ReactElement } from 'react';
import { findById } from '../../shared/parameters/parameters.ts';
import type { Question } from '../../shared/studies/studies.ts';
import { ParameterFields } from '../components/ParameterFields.tsx';
import { valuesOf } from '../components/parameterForm.ts';
import type { Typed } from '../components/parameterForm.ts';
import { Picker } from '../components/Picker.tsx';
import { useMechanisms } from '../rules/ruleFiles.ts';
import { StudyField } from '../study/StudyField.tsx';
import { fieldIn } from './fieldIn.ts';
import { QuestionForm } from './QuestionForm.tsx';
import type { FormProps } from './QuestionForm.tsx';
import { sweepChoices } from './sweepChoices.ts';

/** Lists the quantities that can vary, and suggests a range for the chosen one. */
export function SweepForm({ study, context, onAsk }: FormProps): ReactElement {
  const [picked, setPicked] = useState<string>();
  const [typed, setTyped] = useState<Typed>({});
  const { auction, usualMechanism } = context;
  const mechanisms = useMechanisms();
  // The user's rule that was picked may have been broken by an edit since.
  const mechanism =
    mechanisms.find(({ id }) => id === typed.settings) ?? findById(mechanisms, usualMechanism, 'mechanism');
  const choices = useMemo(() => sweepChoices(auction, mechanism), [auction, mechanism]);
  const choice =
    choices.find(({ id }) => id === picked) ??
    choices.find(({ group }) => group !== 'Parameters') ??
    choices.at(0);
  const range = useMemo(() => {
    const ends = choice?.ends();
    return [
      { ...fieldIn(study, 'from', 'number'), ...ends?.from },
      { ...fieldIn(study, 'to', 'number'), ...ends?.to },
      fieldIn(study, 'points', 'integer'),
    ];
  }, [study, choice]);
  const question = (): Question => ({
    kind: study.kind,
    settings: context.settingsOf(mechanism.id),
    quantity: choice?.quantity,
    ...valuesOf(range, typed),
  });
  // The ends typed for one quantity seldom suit another.
  const pick = (id?: string): void => {
    setPicked(id);
    setTyped({ ...typed, from: undefined, to: undefined });
  };
  return (
    <QuestionForm study={study} onSubmit={() => onAsk(question)}>
      <StudyField
        field={fieldIn(study, 'settings', 'settings')}
        context={context}
        typed={typed}
        onChange={setTyped}
      />
      <Picker label="Quantity" choices={choices} value={choice?.id} onChange={pick} />
      <ParameterFields parameters={range} typed={typed} onChange={setTyped} />
    </QuestionForm>
  );
}
