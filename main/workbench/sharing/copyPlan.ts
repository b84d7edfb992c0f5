import type { CopyChoices } from '../../../shared/api/sharing.ts';
import type { ProjectSettings } from '../../../shared/project.ts';
import { drawsByIds } from '../../analysis/verify.ts';
import type { ProjectStore } from '../../store/projectStore.ts';
import { namesIn } from './namesIn.ts';
import type { Names } from './namesIn.ts';
import { Pseudonyms } from './pseudonyms.ts';

/** What goes into a copy. The copy and its preview both follow it, so they cannot disagree. */
export interface CopyPlan {
  readonly settings: ProjectSettings;
  readonly runIds: ReadonlySet<number>;
  /** Both are there for an anonymous copy alone. */
  readonly names?: Names;
  readonly pseudonyms?: Pseudonyms;
}

export function planCopy(store: ProjectStore, { withoutRuns, anonymous, newDraws }: CopyChoices): CopyPlan {
  const settings = store.settings();
  const runIds = withoutRuns ? [] : store.runs.all().map(({ id }) => id);
  if (!anonymous) return { settings, runIds: new Set(runIds) };
  const names = namesIn(store);
  const pseudonyms = new Pseudonyms(names.bidders, { ...names, newDraws });
  const wouldNotVerify = (id: number): boolean => {
    const outcome = newDraws ? store.runs.outcomeOf(id) : null;
    return outcome !== null && drawsByIds(outcome);
  };
  return {
    settings: { ...settings, notes: '', ...(pseudonyms.namesBidder(settings.currency) && { currency: '' }) },
    runIds: new Set(runIds.filter((id) => !wouldNotVerify(id))),
    names,
    pseudonyms,
  };
}
