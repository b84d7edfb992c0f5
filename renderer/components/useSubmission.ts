import { useEffect, useRef, useState } from 'react';
import { messageOf } from '../../shared/input/errors.ts';
import type { JobSummary } from '../../shared/project/jobs.ts';
import type { JobWatcher } from '../api/jobs.ts';

export type Submit = (watcher: JobWatcher) => Promise<void> | void;

interface Submission {
  readonly working: boolean;
  /** The job that the form is waiting for, if it has started one. */
  readonly job?: JobSummary;
  readonly error?: string;
}

/** Sends a form once at a time. A job that takes the watcher is cancelled when the form goes. */
export function useSubmission(
  onSubmit: Submit,
): [Submission, send: (refusal?: string) => void, clearError: () => void] {
  const [submission, setSubmission] = useState<Submission>({ working: false });
  const underWay = useRef<AbortController>(undefined);
  useEffect(() => () => underWay.current?.abort(), []);

  function send(refusal?: string): void {
    if (underWay.current) return;
    setSubmission({ working: refusal === undefined, error: refusal });
    if (refusal !== undefined) return;
    const { signal } = (underWay.current = new AbortController());
    const end = (error?: string): void => {
      underWay.current = undefined;
      setSubmission({ working: false, error });
    };
    Promise.resolve({ signal, onProgress: (job: JobSummary) => setSubmission({ working: true, job }) })
      .then(onSubmit)
      .then(
        () => end(),
        (failure: unknown) => end(messageOf(failure)),
      );
  }
  const clearError = (): void => setSubmission((current) => (current.error ? { working: false } : current));
  return [submission, send, clearError];
}
