// The lines that the previews of a copy and of Bring share.
import { counted, listed, quote, wholeNumbers } from '../../../shared/text/wording.ts';
import type { ProjectStore } from '../../store/projectStore.ts';
import { brokenScenarios } from '../scenarios/brokenScenarios.ts';

export const analysesText = (count: number): string =>
  count === 1 ? '1 analysis' : `${wholeNumbers(count)} analyses`;

/** Each gives no line where there is nothing to list. */
export function runsLine(runs: readonly unknown[], remark = ''): string[] {
  return runs.length === 0 ? [] : [counted(runs.length, 'run') + remark];
}

export function analysesLine(studies: readonly { readonly title: string }[], remark = ''): string[] {
  const titles = listed([...new Set(studies.map(({ title }) => quote(title)))]);
  return studies.length === 0 ? [] : [`${analysesText(studies.length)}${remark}: ${titles}`];
}

export function experimentsLine(experiments: readonly { readonly name: string }[], remark = ''): string[] {
  const names = listed(experiments.map(({ name }) => quote(name)));
  return experiments.length === 0 ? [] : [`${counted(experiments.length, 'experiment')}${remark}: ${names}`];
}

export function brokenLines(
  store: ProjectStore,
  goes: (auctionId: string) => boolean = () => true,
): string[] {
  return brokenScenarios(store)
    .filter(({ scenario }) => goes(scenario.auctionId))
    .map(({ scenario, warnings }) => `The scenario ${quote(scenario.name)} is broken. ${warnings.join(' ')}`);
}
