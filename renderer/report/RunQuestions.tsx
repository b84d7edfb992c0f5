import { Button, Stack } from '@mui/material';
import { useMemo, useState } from 'react';
import type { ReactElement } from 'react';
import type { Good } from '../../shared/auction/auction.ts';
import { unpackAuction } from '../../shared/auction/packedAuction.ts';

import type { RunResult } from '../../shared/outcome/outcome.ts';
import { isOfTender } from '../../shared/outcome/tenderOutcome.ts';
import type { RunSummary } from '../../shared/project/project.ts';
import type { StudyDescription } from '../../shared/studies/studies.ts';
import { useApi, useCatalogue } from '../api/queries.ts';
import { showDialog } from '../app/dialogs.tsx';
import { attempt } from '../app/notices.ts';
import { AssignDialog } from '../assignment/AssignDialog.tsx';
import { Picker } from '../components/Picker.tsx';
import { whatIfAway } from '../scenario/scenarioActions.ts';
import { QuestionDialog, RunsAnswer, StudyDialog } from '../study/StudyDialog.tsx';

import { ExportReport } from './ExportReport.tsx';

interface Asking {
  readonly run: RunSummary;
  readonly outcome: RunResult;
  readonly onClose: () => void;
}

function WhyDialog({ run, outcome, first, onClose }: Asking & { first?: string }): ReactElement {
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
  const away = bidder !== undefined && !outcome.winners[0]?.placements && (
    <Button onClick={() => attempt(whatIfAway(run, bidder).then(onClose))}>What if it stayed away?</Button>
  );
  return (
    <QuestionDialog title="Why this price" action={away} onClose={onClose}>
      <Picker
        label="Bidder"
        help={
          isOfTender(outcome)
            ? 'For a loser, it says how much lower it had to bid.'
            : 'For a loser, it says how much more each bid needed.'
        }
        choices={choices}
        value={bidder}
        onChange={setBidder}
        sx={{ maxWidth: 400 }}
      />
      <RunsAnswer runs={[run]} question={bidder === undefined ? undefined : { kind: 'why', bidder }} />
    </QuestionDialog>
  );
}

function PolygonDialog({ run, outcome: { winners }, onClose }: Asking): ReactElement {
  // Those who pay most above VCG have the most to show.
  const [first, second] = winners.toSorted(
    (a, b) => (b.payment ?? 0) - (b.vcg ?? 0) - (a.payment ?? 0) + (a.vcg ?? 0),
  );
  const [across, setAcross] = useState<string | undefined>(first.bidder);
  const [up, setUp] = useState<string | undefined>(second.bidder);
  const choices = winners.map(({ bidder }) => ({ id: bidder, label: bidder }));
  const isComplete = across !== undefined && up !== undefined;
  return (
    <QuestionDialog title="Core polygon" onClose={onClose}>
      <Stack direction="row" spacing={2}>
        <Picker label="Across" choices={choices} value={across} onChange={setAcross} sx={{ flex: 1 }} />
        <Picker label="Up" choices={choices} value={up} onChange={setUp} sx={{ flex: 1 }} />
      </Stack>
      <RunsAnswer
        runs={[run]}
        question={isComplete ? { kind: 'polygon', bidders: [across, up] } : undefined}
      />
    </QuestionDialog>
  );
}

export function askWhy(run: RunSummary, outcome: RunResult, bidder?: string): void {
  attempt(showDialog((close) => <WhyDialog run={run} outcome={outcome} first={bidder} onClose={close} />));
}

interface OwnDialog {
  readonly Dialog: (asking: Asking) => ReactElement;
  suits?(outcome: RunResult): boolean;
}

/** These studies' dialogs choose their first bidders from the outcome. Any other study gets a `StudyDialog`. */
const OWN_DIALOGS: Partial<Record<string, OwnDialog>> = {
  why: { Dialog: WhyDialog },
  polygon: {
    Dialog: PolygonDialog,
    suits: ({ status, winners }) =>
      status === 'optimal' &&
      winners.length >= 2 &&
      winners.every(({ placements, start }) => !placements || start),
  },
};

function StudyButton({
  study,
  run,
  outcome,
}: Omit<Asking, 'onClose'> & { study: StudyDescription }): ReactElement {
  const own = OWN_DIALOGS[study.kind];
  const lacksPrices = study.needsPrices === true && outcome.revenue === null;
  const dialog = (close: () => void): ReactElement =>
    own ? (
      <own.Dialog run={run} outcome={outcome} onClose={close} />
    ) : (
      <StudyDialog study={study} runs={[run]} onClose={close} />
    );
  return (
    <Button
      variant="outlined"
      disabled={lacksPrices || own?.suits?.(outcome) === false}
      onClick={() => attempt(showDialog(dialog))}
    >
      {study.label}
    </Button>
  );
}

export function RunQuestions({
  run,
  outcome,
  goods,
}: Omit<Asking, 'onClose'> & { goods: readonly Good[] }): ReactElement {
  const kind = isOfTender(outcome)
    ? 'tender'
    : outcome.winners.some(({ placements }) => placements)
      ? 'assignment'
      : 'sale';
  const studies = useCatalogue().studies.filter(
    ({ about, kinds }) => about === 'run' && kinds.includes(kind),
  );
  const hasBands =
    kind === 'sale' && outcome.winners.length > 0 && goods.some(({ supply, groups }) => supply > 1 || groups);
  const assign = (): void =>
    attempt(showDialog((close) => <AssignDialog runId={run.id} goods={goods} onClose={close} />));
  return (
    <Stack direction="row" useFlexGap sx={{ flexWrap: 'wrap', gap: 1 }}>
      {studies.map((study) => (
        <StudyButton key={study.kind} study={study} run={run} outcome={outcome} />
      ))}

      {hasBands && (
        <Button variant="outlined" disabled={outcome.revenue === null} onClick={assign}>
          Assignment stage
        </Button>
      )}
      <Stack sx={{ flex: 1 }} />
      <ExportReport runIds={[run.id]} />
    </Stack>
  );
}
