// The files of payment rules that the user has added, and the mechanisms that they add to the built-in ones.
import { useQuery } from '@tanstack/react-query';
import { useEffect } from 'react';
import type { ChosenFile } from '../../shared/api/rules.ts';
import type { MechanismDescription } from '../../shared/parameters/parameters.ts';
import { call } from '../api/call.ts';
import { queryClient, useCatalogue } from '../api/queries.ts';

/** It is not among the queries that every action waits for, since a file may be slow to load. */
const FILES_QUERY = {
  queryKey: ['rules'],
  queryFn: (): Promise<readonly ChosenFile[]> => call('rules.list', {}),
  gcTime: Infinity,
};

export function rereadRuleFiles(): Promise<readonly ChosenFile[]> {
  return queryClient.fetchQuery(FILES_QUERY);
}

/** Describes those of the user's rules that have these ids, as their files are now. It throws if one is broken. */
export async function rereadRules(ids: readonly string[]): Promise<MechanismDescription[]> {
  const isWanted = ({ id }: ChosenFile): boolean => ids.includes(id);
  if (!queryClient.getQueryData<readonly ChosenFile[]>(FILES_QUERY.queryKey)?.some(isWanted)) return [];
  return (await rereadRuleFiles()).filter(isWanted).map((file) => {
    if ('error' in file) throw new Error(file.error);
    return file.mechanism;
  });
}

/** A rule is edited in another window, so the files are read again when the user comes back to this one. */
export function useRereadingOnFocus(): void {
  useEffect(() => {
    const reread = (): void => void queryClient.prefetchQuery(FILES_QUERY);
    addEventListener('focus', reread);
    return () => removeEventListener('focus', reread);
  }, []);
}

export function useRuleFiles(): readonly ChosenFile[] {
  return useQuery({ ...FILES_QUERY, staleTime: Infinity }).data ?? [];
}

/** The built-in mechanisms, and then those of the user's rules that can be loaded. */
export function useMechanisms(): readonly MechanismDescription[] {
  const own = useRuleFiles().flatMap((file) => ('mechanism' in file ? file.mechanism : []));
  return [...useCatalogue().mechanisms, ...own];
}
