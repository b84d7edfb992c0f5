import { withoutDerivedIds } from '../../../shared/auction/bidIds.ts';
import { changeText } from '../../../shared/auction/scenario.ts';
import type { RunStanding } from '../../../shared/outcome/caveats.ts';
import { findMechanism } from '../../mechanisms/mechanisms.ts';
import type { ProjectStore } from '../../store/projectStore.ts';
import type { RunRecord } from '../../store/runStore.ts';
import { digestOf } from '../../store/snapshots.ts';
import { resolve } from './subjects.ts';

export function runTitle(
  { scenarios }: ProjectStore,
  { id, mechanism, rule, auctionId, label }: RunRecord,
): string {
  const name = findMechanism({ mechanism, rule })?.name ?? mechanism;
  return [`Run ${id}: ${name}`, scenarios.find(auctionId)?.name, label].filter(Boolean).join(', ');
}

export type SubjectToday = Pick<RunStanding, 'auctionId' | 'auctionName' | 'scenario'> & {
  readonly digest: string;
};

/** `id` is an auction's or a scenario's. */
export function subjectToday(store: ProjectStore, id: string): SubjectToday {
  const { auction, auctionId, problems } = resolve(store, id);
  const [base, scenario] = [store.auctions.get(auctionId).auction, store.scenarios.find(id)];
  return {
    auctionId,
    auctionName: base.name,
    digest: digestOf(auction),
    scenario: scenario && {
      name: scenario.name,
      changes: scenario.changes.map(
        (change, index) =>
          withoutDerivedIds(changeText(change, base)) +
          (problems[index] === null ? '' : ' (this cannot be done)'),
      ),
      broken: problems.some((problem) => problem !== null),
    },
  };
}

/** How those of the runs that have an outcome stand today. */
export function standingsOf(store: ProjectStore, runIds: readonly number[]): RunStanding[] {
  const subjects = new Map<string, SubjectToday>();
  return runIds.flatMap((id) => {
    const [record, outcome] = [store.runs.get(id), store.runs.outcomeOf(id)];
    if (!outcome) return [];
    const subject = subjects.get(record.auctionId) ?? subjectToday(store, record.auctionId);
    subjects.set(record.auctionId, subject);
    const { digest, ...today } = subject;
    return { ...today, id, title: runTitle(store, record), outcome, stale: record.snapshot !== digest };
  });
}
