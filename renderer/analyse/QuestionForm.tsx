import { Button, Stack, Typography } from '@mui/material';
import { useState } from 'react';
import type { ReactElement, ReactNode, SyntheticEvent } from 'react';
import type { Question, StudyDescription } from '../../shared/studies/studies.ts';
import type { Typed } from '../components/parameterForm.ts';
import { questionOf } from '../study/questionOf.ts';
import type { FormContext } from '../study/questionOf.ts';
import { StudyField } from '../study/StudyField.tsx';

export interface FormProps {
  readonly auctionId: string;
  readonly study: StudyDescription;
  readonly context: FormContext;
  /** If making the question throws, the screen shows why. */
  readonly onAsk: (make: () => Question) => void;
}

export function QuestionForm({
  study,
  onSubmit,
  children,
}: {
  study: StudyDescription;
  onSubmit: () => void;
  children: ReactNode;
}): ReactElement {
  const submit = (event: SyntheticEvent): void => {
    event.preventDefault();
    onSubmit();
  };
  return (
    <Stack component="form" noValidate spacing={2} sx={{ p: 2 }} onSubmit={submit}>
      <Typography variant="body2" color="textSecondary">
        {study.intro}
      </Typography>
      {children}
      <Button type="submit" variant="contained" sx={{ alignSelf: 'start' }}>
        {study.label}
      </Button>
    </Stack>
  );
}

/** The form that follows from a study's fields. */
export function DerivedForm({ study, context, onAsk }: FormProps): ReactElement {
  const [typed, setTyped] = useState<Typed>({});
  return (
    <QuestionForm study={study} onSubmit={() => onAsk(() => questionOf(study, typed, context))}>
      {study.fields.map((field) => (
        <StudyField key={field.key} field={field} context={context} typed={typed} onChange={setTyped} />
      ))}
    </QuestionForm>
  );
}
