import type { ProjectStore } from '../../store/projectStore.ts';
import { digestOf } from '../../store/snapshots.ts';

export interface ExperimentMarks {
  readonly stale: boolean;
  /** A sentence for each of its auctions that the project does not have. */
  readonly preface: string[];
  /** A sentence for each of its auctions that has changed. */
  readonly caveats: string[];
}

/** An experiment keeps its own copies of auctions, and knows the project's only by their names and contents. */
export function experimentMarks({ auctions, experiments }: ProjectStore, id: string): ExperimentMarks {
  const today = auctions.list();
  const isNamed = (name: string): boolean => today.some((each) => each.name === name);
  const differing = [...experiments.digestsOf(id)]
    .filter(([name, digest]) =>
      today
        .filter((each) => each.name === name || !isNamed(name))
        .every((each) => digestOf(auctions.get(each.id).auction) !== digest),
    )
    .map(([name]) => name);
  const [changed, absent] = [differing.filter(isNamed), differing.filter((name) => !isNamed(name))];
  return {
    stale: changed.length > 0,
    preface: absent.map(
      (name) => `It ran on its own copy of “${name}”, which is not among the project's auctions today.`,
    ),
    caveats: changed.map(
      (name) => `Stale, because the auction “${name}” has changed since this experiment began.`,
    ),
  };
}
