import { useEffect, useRef, useState } from 'react';
import type { Document } from '../../shared/document/document.ts';
import { messageOf } from '../../shared/input/errors.ts';
import type { JobSummary } from '../../shared/project/jobs.ts';
import type { Question, StudySummary } from '../../shared/studies/studies.ts';
import { saveEdits } from '../api/editors.ts';
import { jobsUnderWay } from '../api/jobs.ts';
import { useObservable } from '../api/observable.ts';
import { useApi } from '../api/queries.ts';
import { isMended } from '../bids/isMended.tsx';
import { askAbout } from './askAbout.ts';

/** What the user last asked for or picked. A project that is read-only cannot keep an answer, so it is held here. */
type Wanted = Readonly<{ id?: number; document?: Document; error?: string }>;

interface Analysis extends Omit<Wanted, 'id'> {
  readonly jobs: readonly JobSummary[];
  /** The newest first. */
  readonly saved: readonly StudySummary[];
  /** The saved answer to show. */
  readonly study?: StudySummary;
  readonly ask: (make: () => Question) => Promise<void>;
  readonly pick: (id?: number) => void;
}

/** The questions about an auction as a whole: those under way, those answered, and the one on show. */
export function useAnalysis(auctionId: string): Analysis {
  const [wanted, setWanted] = useState<Wanted>({});
  const jobs = useObservable(jobsUnderWay).filter((job) => job.auctionId === auctionId);
  const saved = (useApi('studies.list', { auctionId }).data ?? []).filter(
    ({ runIds }) => runIds.length === 0,
  );
  const hasLeft = useRef(false);
  useEffect(() => {
    hasLeft.current = false;
    return () => {
      hasLeft.current = true;
    };
  }, []);

  async function ask(make: () => Question): Promise<void> {
    if (!(await isMended(auctionId, 'ask'))) return;
    await saveEdits();
    const question = make();
    setWanted({});
    const answer = askAbout(auctionId, question, () => hasLeft.current);
    setWanted(await answer.catch((error: unknown) => ({ error: messageOf(error) })));
  }

  // Under a running job or an error, an earlier answer would be taken for the new one.
  const isIdle = jobs.length === 0 && wanted.document === undefined && wanted.error === undefined;
  const study = saved.find(({ id }) => id === wanted.id) ?? (isIdle ? saved.at(0) : undefined);
  const document = study ? undefined : wanted.document;
  return { jobs, saved, study, document, error: wanted.error, ask, pick: (id) => setWanted({ id }) };
}
