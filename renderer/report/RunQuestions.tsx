import { Button, Stack, Typography } from '@mui/material';
import { useMemo, useState } from 'react';
import type { ReactElement, ReactNode } from 'react';
import { unpackAuction } from '../../shared/auction/packedAuction.ts';
import { STALE_RUN } from '../../shared/outcome/caveats.ts';
import type { RunResult } from '../../shared/outcome/outcome.ts';
import type { RunSummary } from '../../shared/project/project.ts';
import { ALTERNATIVES } from '../../shared/studies/studies.ts';
import type { Question } from '../../shared/studies/studies.ts';
import { useApi } from '../api/queries.ts';
import { showDialog } from '../app/dialogs.tsx';
import { attempt } from '../app/notices.ts';
import { ParameterFields } from '../components/ParameterFields.tsx';
import { problemOf, valuesOf } from '../components/parameterForm.ts';
import type { Typed } from '../components/parameterForm.ts';
import { Picker } from '../components/Picker.tsx';
import { ViewDialog } from '../components/ViewDialog.tsx';
import { whatIfAway } from '../scenario/scenarioActions.ts';
import { Staleness } from '../study/staleness.ts';
import { StudyView } from '../study/StudyView.tsx';
import { ExportReport } from './ExportReport.tsx';

interface Asking {
  readonly run: RunSummary;
  readonly outcome: RunResult;
  readonly onClose: () => void;
}

function QuestionDialog({
  run,
  onClose,
  title,
  question,
  action,
  children,
}: Asking & { title: string; question?: Question; action?: ReactNode; children?: ReactNode }): ReactElement {
  return (
    <ViewDialog large title={title} action={action} onClose={onClose}>
      <Stack spacing={2} sx={{ pt: 1 }}>
        {children}
        {question ? (
          <Staleness value={run.stale ? STALE_RUN : undefined}>
            <StudyView auctionId={run.auctionId} runIds={[run.id]} question={question} />
          </Staleness>
        ) : (
          <Typography color="textSecondary">Fill in the field above.</Typography>
        )}
      </Stack>
    </ViewDialog>
  );
}

function WhyDialog({ first, ...asking }: Asking & { first?: string }): ReactElement {
  const { run, outcome, onClose } = asking;
  const [bidder, setBidder] = useState(first ?? outcome.winners.at(0)?.bidder);
  const { data: snapshot } = useApi('runs.snapshot', { runId: run.id });
  const choices = useMemo(() => {
    const winners = new Set(outcome.winners.map((winner) => winner.bidder));
    const names = new Set([
      ...winners,
      ...(snapshot ? unpackAuction(snapshot).bidders.map(({ name }) => name) : []),
    ]);
    return [...names].map((name) => ({
      id: name,
      label: name,
      group: winners.has(name) ? 'Winners' : 'Losers',
    }));
  }, [snapshot, outcome]);
  const away = bidder !== undefined && (
    <Button onClick={() => attempt(whatIfAway(run, bidder).then(onClose))}>What if it stayed away?</Button>
  );
  return (
    <QuestionDialog
      {...asking}
      title="Why this price"
      question={bidder === undefined ? undefined : { kind: 'why', bidder }}
      action={away}
    >
      <Picker
        label="Bidder"
        help="For a loser, it says how much more each bid needed."
        choices={choices}
        value={bidder}
        onChange={setBidder}
        sx={{ maxWidth: 400 }}
      />
    </QuestionDialog>
  );
}

function PolygonDialog(asking: Asking): ReactElement {
  const { winners } = asking.outcome;
  // Those who pay most above VCG have the most to show.
  const [first, second] = winners.toSorted(
    (a, b) => (b.payment ?? 0) - (b.vcg ?? 0) - (a.payment ?? 0) + (a.vcg ?? 0),
  );
  const [across, setAcross] = useState<string | undefined>(first.bidder);
  const [up, setUp] = useState<string | undefined>(second.bidder);
  const choices = winners.map(({ bidder }) => ({ id: bidder, label: bidder }));
  return (
    <QuestionDialog
      {...asking}
      title="Core polygon"
      question={
        across === undefined || up === undefined ? undefined : { kind: 'polygon', bidders: [across, up] }
      }
    >
      <Stack direction="row" spacing={2}>
        <Picker label="Across" choices={choices} value={across} onChange={setAcross} sx={{ flex: 1 }} />
        <Picker label="Up" choices={choices} value={up} onChange={setUp} sx={{ flex: 1 }} />
      </Stack>
    </QuestionDialog>
  );
}

function AlternativesDialog(asking: Asking): ReactElement {
  const [typed, setTyped] = useState<Typed>({});
  const count = problemOf([ALTERNATIVES], typed) ? undefined : Number(valuesOf([ALTERNATIVES], typed).count);
  return (
    <QuestionDialog
      {...asking}
      title="Alternatives"
      question={count === undefined ? undefined : { kind: 'alternatives', count }}
    >
      <ParameterFields parameters={[ALTERNATIVES]} typed={typed} onChange={setTyped} />
    </QuestionDialog>
  );
}

export function askWhy(run: RunSummary, outcome: RunResult, bidder?: string): void {
  attempt(showDialog((close) => <WhyDialog run={run} outcome={outcome} first={bidder} onClose={close} />));
}

export function RunQuestions({ run, outcome }: Omit<Asking, 'onClose'>): ReactElement {
  const open = (render: (asking: Asking) => ReactElement) => (): void =>
    attempt(showDialog((close) => render({ run, outcome, onClose: close })));
  const priced = outcome.revenue !== null;
  return (
    <Stack direction="row" spacing={1}>
      <Button variant="outlined" disabled={!priced} onClick={() => askWhy(run, outcome)}>
        Why this price?
      </Button>
      <Button
        variant="outlined"
        disabled={!priced}
        onClick={open((asking) => (
          <QuestionDialog {...asking} title="Is it in the core?" question={{ kind: 'core-check' }} />
        ))}
      >
        Is it in the core?
      </Button>
      <Button
        variant="outlined"
        disabled={outcome.status !== 'optimal' || outcome.winners.length < 2}
        onClick={open((asking) => (
          <PolygonDialog {...asking} />
        ))}
      >
        Core polygon
      </Button>
      <Button
        variant="outlined"
        onClick={open((asking) => (
          <AlternativesDialog {...asking} />
        ))}
      >
        Alternatives
      </Button>
      <Stack sx={{ flex: 1 }} />
      <ExportReport runIds={[run.id]} />
    </Stack>
  );
}
