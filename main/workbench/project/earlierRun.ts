import { isDeepStrictEqual } from 'node:util';
import type { RunResult, ParameterValues } from '../../../shared/outcome/outcome.ts';
import { isSameCode } from '../../../shared/outcome/ruleRecord.ts';
import type { RunSettings } from '../../../shared/project/project.ts';
import { mechanismFor } from '../../mechanisms/mechanisms.ts';
import { forVariation } from '../../mechanisms/variation.ts';
import type { ProjectStore } from '../../store/projectStore.ts';
import type { RunRecord } from '../../store/runStore.ts';
import { digestOf } from '../../store/snapshots.ts';
import { resolve } from './subjects.ts';

/** A stored run's parameters include those that it settled for itself, such as a search's steps. */
function repeats(wanted: RunSettings, run: RunRecord): boolean {
  if (wanted.rule && !(run.rule && isSameCode(run.rule, wanted.rule))) return false;
  const { usualSteps } = mechanismFor(wanted);
  const has = (settled: ParameterValues): boolean =>
    isDeepStrictEqual(run.parameters, { ...settled, ...wanted.parameters });
  const finished = run.state === 'optimal' || run.state === 'approximate';
  if (usualSteps === undefined) return finished && has({});
  if (wanted.timeLimit === undefined || Object.hasOwn(wanted.parameters, 'steps'))
    return finished && has({ steps: usualSteps });
  return (
    run.state === 'time-limit' && run.timeLimit === wanted.timeLimit && has({ steps: run.parameters.steps })
  );
}

/** The latest run of an auction or a scenario that has its prices, and had these settings and today's bids. */
export function earlierRun(
  store: ProjectStore,
  id: string,
  settings: RunSettings,
): { runId: number; outcome: RunResult } | undefined {
  const { auction, auctionId } = resolve(store, id);
  const forms = [settings, forVariation(store.auctions.get(auctionId).auction, auction, settings)];
  const run = store.runs
    .list(id)
    .filter(
      ({ mechanism, seed, revenue }) =>
        mechanism === settings.mechanism && seed === settings.seed && revenue !== null,
    )
    .find((each) => each.snapshot === digestOf(auction) && forms.some((wanted) => repeats(wanted, each)));
  const outcome = run && store.runs.outcomeOf(run.id);
  return outcome ? { runId: run.id, outcome } : undefined;
}
