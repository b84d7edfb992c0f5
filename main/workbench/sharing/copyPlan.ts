import type { CopyChoices } from '../../../shared/api/sharing.ts';
import { keepsEveryDraw, MOST_KEPT_SEEDS } from '../../../shared/auction/standInIds.ts';
import { DEFAULT_SEED } from '../../../shared/parameters/commonParameters.ts';
import type { ProjectSettings } from '../../../shared/project/project.ts';
import type { ProjectStore } from '../../store/projectStore.ts';
import { drawsByIds } from '../../studies/check/verify.ts';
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
  /** The only seeds whose draws the copy keeps. Undefined where it keeps those of every seed. */
  readonly seeds?: readonly number[];
}

/** Each kept seed lengthens every id, so a project with more ids than this keeps only the seeds that it must. */
const FEW_IDS = 20_000;
const FIRST_SEEDS = Array.from({ length: 11 }, (_, seed) => seed);

function seedsToKeep(store: ProjectStore, { ids }: Names): number[] | undefined {
  if ([...ids].every(keepsEveryDraw)) return undefined;
  const used = store.runs.all().map(({ seed }) => seed);
  const wanted = new Set([DEFAULT_SEED, ...used, ...(ids.size <= FEW_IDS ? FIRST_SEEDS : [])]);
  return [...wanted].slice(0, MOST_KEPT_SEEDS).sort((a, b) => a - b);
}

export function planCopy(store: ProjectStore, { withoutRuns, anonymous, newDraws }: CopyChoices): CopyPlan {
  const settings = store.settings();
  const runIds = withoutRuns ? [] : store.runs.all().map(({ id }) => id);
  if (!anonymous) return { settings, runIds: new Set(runIds) };
  const names = namesIn(store);
  const seeds = newDraws ? [] : seedsToKeep(store, names);
  const pseudonyms = new Pseudonyms(names.bidders, { ...names, seeds, newDraws });
  const wouldNotVerify = (id: number): boolean => {
    const isRedrawn = seeds !== undefined && !seeds.includes(store.runs.get(id).seed);
    const outcome = isRedrawn ? store.runs.outcomeOf(id) : null;
    return outcome !== null && drawsByIds(outcome);
  };
  return {
    settings: { ...settings, notes: '', ...(pseudonyms.namesBidder(settings.currency) && { currency: '' }) },
    runIds: new Set(runIds.filter((id) => !wouldNotVerify(id))),
    names,
    pseudonyms,
    seeds,
  };
}
