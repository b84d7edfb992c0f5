import { Stack, Typography } from '@mui/material';
import { useMemo, useState } from 'react';
import type { ReactElement, ReactNode } from 'react';
import type { Auction } from '../../shared/auction/auction.ts';
import { unpackAuction } from '../../shared/auction/packedAuction.ts';
import { InputError } from '../../shared/input/errors.ts';
import { STALE_RUN } from '../../shared/outcome/caveats.ts';
import type { RunSummary } from '../../shared/project/project.ts';
import type { Question, StudyDescription } from '../../shared/studies/studies.ts';
import { useApi } from '../api/queries.ts';
import type { Typed } from '../components/parameterForm.ts';
import { Pending } from '../components/Pending.tsx';
import { ViewDialog } from '../components/ViewDialog.tsx';
import { questionOf } from './questionOf.ts';
import { Staleness } from './staleness.ts';
import { StudyField } from './StudyField.tsx';
import { StudyView } from './StudyView.tsx';
import { useFormContext } from './useFormContext.ts';

/** The answer to a question about runs, or a prompt while the fields above it make no question. */
export function RunsAnswer({
  runs,
  question,
}: {
  runs: readonly RunSummary[];
  question?: Question;
}): ReactElement {
  if (!question) return <Typography color="textSecondary">Fill in the field above.</Typography>;
  return (
    <Staleness value={runs.some(({ stale }) => stale) ? STALE_RUN : undefined}>
      <StudyView auctionId={runs[0].auctionId} runIds={runs.map(({ id }) => id)} question={question} />
    </Staleness>
  );
}

export function QuestionDialog({
  title,
  action,
  onClose,
  children,
}: {
  title: string;
  action?: ReactNode;
  onClose: () => void;
  children: ReactNode;
}): ReactElement {
  return (
    <ViewDialog large title={title} action={action} onClose={onClose}>
      <Stack spacing={2} sx={{ pt: 1 }}>
        {children}
      </Stack>
    </ViewDialog>
  );
}

interface Props {
  readonly study: StudyDescription;
  readonly runs: readonly RunSummary[];
}

function ifComplete(read: () => Question): Question | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

function FieldsAndAnswer({ study, runs, auction }: Props & { auction: Auction }): ReactElement {
  const [typed, setTyped] = useState<Typed>({});
  const context = useFormContext(runs[0].auctionId, auction);
  return (
    <>
      {study.intro && <Typography color="textSecondary">{study.intro}</Typography>}
      {study.fields.map((field) => (
        <StudyField key={field.key} field={field} context={context} typed={typed} onChange={setTyped} />
      ))}
      <RunsAnswer runs={runs} question={ifComplete(() => questionOf(study, typed, context))} />
    </>
  );
}

/** The fields offer the bidders and goods that the first run had. */
function OnSnapshot(props: Props): ReactElement {
  const { data: snapshot, error } = useApi('runs.snapshot', { runId: props.runs[0].id });
  const auction = useMemo(() => snapshot && unpackAuction(snapshot), [snapshot]);
  return auction ? <FieldsAndAnswer {...props} auction={auction} /> : <Pending error={error} />;
}

/** The dialog of any study of runs. It asks again whenever a field changes. */
export function StudyDialog({ study, runs, onClose }: Props & { onClose: () => void }): ReactElement {
  return (
    <QuestionDialog title={study.label} onClose={onClose}>
      {study.fields.length > 0 ? (
        <OnSnapshot study={study} runs={runs} />
      ) : (
        <RunsAnswer runs={runs} question={{ kind: study.kind }} />
      )}
    </QuestionDialog>
  );
}
