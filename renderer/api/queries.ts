import { QueryClient, useQuery, useSuspenseQuery } from '@tanstack/react-query';
import type { UseQueryResult } from '@tanstack/react-query';
import type { InputOf, Method, OutputOf } from '../../shared/api/api.ts';
import type { Catalogue, WorkbenchState } from '../../shared/api/app.ts';
import { settingsText } from '../../shared/parameters/settingsText.ts';
import type { ActiveRun, RunDetails, RunSummary } from '../../shared/project/project.ts';
import { call, stateToShow } from './call.ts';

const POLL_MS = 200;
const API_KEY = 'api';
const OF_NO_PROJECT = ['catalogue', 'state', 'rules'];

// The workbench is on this computer: being offline is no reason to wait, nor a failure one to retry.
export const queryClient = new QueryClient({
  defaultOptions: {
    queries: { retry: false, networkMode: 'always', refetchOnWindowFocus: false, gcTime: 0 },
  },
});

/** Asks again, in steps, while `pollWhile` holds of the answer. */
export function useApi<M extends Method>(
  method: M,
  input: InputOf<M>,
  pollWhile?: (output: OutputOf<M>) => boolean,
  everyMs: number | ((output: OutputOf<M>) => number) = POLL_MS,
): UseQueryResult<OutputOf<M>> {
  return useQuery<OutputOf<M>>({
    queryKey: [API_KEY, method, input],
    queryFn: () => call(method, input),
    refetchInterval: ({ state }) => {
      if (state.data === undefined || !pollWhile?.(state.data)) return false;
      return typeof everyMs === 'number' ? everyMs : everyMs(state.data);
    },
  });
}

export function useCatalogue(): Catalogue {
  return useSuspenseQuery({
    queryKey: ['catalogue'],
    queryFn: () => call('app.catalogue', {}),
    staleTime: Infinity,
    gcTime: Infinity,
  }).data;
}

const STATE_QUERY = {
  queryKey: ['state'],
  queryFn: async (): Promise<WorkbenchState> => (await stateToShow()) ?? call('app.state', {}),
  staleTime: Infinity,
  gcTime: Infinity,
};

export function useWorkbench(): WorkbenchState {
  return useSuspenseQuery(STATE_QUERY).data;
}

/** The id of a scenario's auction. An auction's id comes back as it is. */
export function baseIdOf(id: string): string {
  const project = queryClient.getQueryData<WorkbenchState>(STATE_QUERY.queryKey)?.project;
  return project?.scenarios.find((scenario) => scenario.id === id)?.auctionId ?? id;
}

/** After anything that changes the workbench. What belonged to another project is forgotten. */
export async function refresh(): Promise<void> {
  const state = await stateToShow();
  if (!state) return;
  const before = queryClient.getQueryData<WorkbenchState>(STATE_QUERY.queryKey);
  if (before?.project?.path !== state.project?.path) {
    queryClient.removeQueries({
      predicate: ({ queryKey }) => !OF_NO_PROJECT.includes(String(queryKey[0])),
    });
  }
  queryClient.setQueryData(STATE_QUERY.queryKey, state);
  await queryClient.invalidateQueries({ queryKey: [API_KEY] });
}

/** Finds out what was added, renamed or deleted without this page, and whether its project is still the open one. */
export async function refreshIfChanged(): Promise<void> {
  const state = await call('app.state', {});
  if (JSON.stringify(state) !== JSON.stringify(queryClient.getQueryData(STATE_QUERY.queryKey)))
    await refresh();
}

export function refreshOnly(method: Method): Promise<void> {
  return queryClient.invalidateQueries({ queryKey: [API_KEY, method] });
}

export function useRunsOfAll(auctionIds: readonly string[]): RunSummary[] {
  return (
    useQuery({
      queryKey: [API_KEY, 'runs.list', auctionIds],
      queryFn: async () =>
        (await Promise.all(auctionIds.map((auctionId) => call('runs.list', { auctionId })))).flat(),
      refetchInterval: ({ state }) => (state.data?.some((run) => run.state === 'running') ? POLL_MS : false),
    }).data ?? []
  );
}

export function useActiveRuns(): readonly ActiveRun[] {
  return useApi('runs.active', {}, (runs) => runs.length > 0).data ?? [];
}

/** Newest first. */
export function useRuns(auctionId: string): UseQueryResult<readonly RunSummary[]> {
  return useApi('runs.list', { auctionId }, (runs) => runs.some((run) => run.state === 'running'));
}

export function useRun(runId: number): UseQueryResult<RunDetails> {
  return useApi('runs.get', { runId }, ({ run }) => run.state === 'running');
}

export function useIsAnytime(id: string): boolean {
  return useCatalogue().mechanisms.some((mechanism) => mechanism.id === id && mechanism.family === 'anytime');
}

export function useMechanismName(): (run: RunSummary) => string {
  const { mechanisms } = useCatalogue();
  return ({ mechanism, rule }) => (rule ?? mechanisms.find(({ id }) => id === mechanism))?.name ?? mechanism;
}

/** A user's rule has the allocation's parameters beside its own, and those are all that pay as bid has. */
export function useSettingsText(): (run: RunSummary) => string {
  const { mechanisms } = useCatalogue();
  return (run) => {
    const alike = run.rule ? 'pay-as-bid' : run.mechanism;
    return settingsText(run, mechanisms.find(({ id }) => id === alike)?.parameters);
  };
}

export function useRunTitle(): (run: RunSummary) => string {
  const nameOf = useMechanismName();
  return (run) => `Run ${run.id}: ${nameOf(run)}${run.label && `, ${run.label}`}`;
}
