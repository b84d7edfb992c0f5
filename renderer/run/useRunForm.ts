import type { ParameterValues } from '../../shared/outcome/outcome.ts';
import { SEED, TIME_LIMIT } from '../../shared/parameters/commonParameters.ts';
import { findById } from '../../shared/parameters/parameters.ts';
import type { Description } from '../../shared/parameters/parameters.ts';
import type { RunSettings } from '../../shared/project/project.ts';
import { call } from '../api/call.ts';
import { Observable, useObservable } from '../api/observable.ts';
import { useCatalogue } from '../api/queries.ts';
import { useIsTender } from '../api/useIsTender.ts';
import { attempt, perform } from '../app/notices.ts';
import { goTo } from '../app/place.ts';
import { isMended } from '../bids/isMended.tsx';
import { valuesOf } from '../components/parameterForm.ts';
import type { Typed } from '../components/parameterForm.ts';
import { mayRunAgain } from '../rules/addRule.tsx';
import { rereadRules, useMechanisms } from '../rules/ruleFiles.ts';
import { once } from './once.ts';

const TENDERS_MECHANISM = 'pay-as-bid';

export const RUN_PARAMETERS = [TIME_LIMIT, SEED];

export interface RunForm {
  readonly chosen: readonly Description[];
  /** By mechanism. */
  readonly typed: Readonly<Partial<Record<string, Typed>>>;
  readonly common: Typed;
  readonly toggle: (mechanism: string) => void;
  readonly tick: (mechanism: string) => void;
  readonly type: (mechanism: string, typed: Typed) => void;
  readonly typeCommon: (typed: Typed) => void;
  /** Throws if a field is wrong. */
  readonly settingsOf: (mechanism: string) => RunSettings;
  readonly start: () => void;
}

/** Starts the runs on the auction as it now is, and shows the first. The Compare tab then has them all. */
export async function startRuns(auctionId: string, runs: readonly RunSettings[]): Promise<void> {
  const settings = runs.map(({ mechanism, parameters, seed, timeLimit }) => ({
    mechanism,
    parameters,
    seed,
    timeLimit,
  }));
  const request = { auctionIds: [auctionId], runs: settings };
  await once(JSON.stringify(request), async () => {
    for (const { rule } of runs) if (rule && !(await mayRunAgain(rule))) return;
    if (!(await isMended(auctionId))) return;
    const { runIds } = await perform(() => call('runs.startAll', request));
    goTo(auctionId, 'Report', ...runIds);
  });
}

/** One form for every tab and auction, so that the same settings can be tried on each. */
const form = new Observable<Pick<RunForm, 'typed' | 'common'> & { ids?: readonly string[] }>({
  typed: {},
  common: {},
});

/** Ticks this mechanism alone, with these parameters and its defaults for the others. */
export function fillRunForm(mechanism: string, parameters: ParameterValues): void {
  const typed = Object.fromEntries(Object.entries(parameters).map(([key, value]) => [key, String(value)]));
  form.set({ ...form.value, ids: [mechanism], typed: { ...form.value.typed, [mechanism]: typed } });
}

export function useRunForm(auctionId: string): RunForm {
  const usual = useIsTender(auctionId) ? TENDERS_MECHANISM : undefined;
  const builtIn = useCatalogue().mechanisms;
  const mechanisms = useMechanisms();
  const filled = useObservable(form);
  const { ids = [usual ?? mechanisms[0].id], typed, common } = filled;
  const chosen = mechanisms.filter(({ id }) => ids.includes(id));

  function settingsFor({ id, parameters: described }: Description): RunSettings {
    const limits = valuesOf(RUN_PARAMETERS, common) as Record<string, number>;
    const parameters = valuesOf(described, typed[id] ?? {});
    return { mechanism: id, parameters, seed: limits[SEED.key], timeLimit: limits[TIME_LIMIT.key] };
  }

  async function start(): Promise<void> {
    const ticked = [...builtIn.filter(({ id }) => ids.includes(id)), ...(await rereadRules(ids))];
    if (ticked.length === 0) throw new Error('Choose a mechanism on the Run tab.');
    await startRuns(auctionId, ticked.map(settingsFor));
  }

  return {
    chosen,
    typed,
    common,
    toggle: (id) =>
      form.set({ ...filled, ids: ids.includes(id) ? ids.filter((other) => other !== id) : [...ids, id] }),
    tick: (id) => form.set({ ...form.value, ids: [...new Set([...ids, id])] }),
    type: (id, values) => form.set({ ...filled, typed: { ...typed, [id]: values } }),
    typeCommon: (values) => form.set({ ...filled, common: values }),
    settingsOf: (id) => settingsFor(findById(mechanisms, id, 'mechanism')),
    start: () => attempt(start()),
  };
}
