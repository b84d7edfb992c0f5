import { Observable, useObservable } from '../api/observable.ts';

/** An auction has Bids where a scenario has Changes. */
export const TABS = ['Bids', 'Changes', 'Run', 'Report', 'Compare', 'Analyse', 'History'] as const;
export type TabName = (typeof TABS)[number];

interface Place {
  /** Or a scenario's id. */
  readonly auctionId?: string;
  readonly experimentId?: string;
  readonly tab: TabName;
  readonly runIds: readonly number[];
}

function placeOf(hash: string): Place {
  const fields = new URLSearchParams(hash.slice(1));
  return {
    auctionId: fields.get('auction') ?? undefined,
    experimentId: fields.get('experiment') ?? undefined,
    tab: TABS.find((tab) => tab === fields.get('tab')) ?? 'Bids',
    runIds: fields.getAll('run').map(Number),
  };
}

// It is kept in the address, so that Back and Reload work.
const place = new Observable(placeOf(location.hash));
addEventListener('popstate', () => place.set(placeOf(location.hash)));

export function usePlace(): Place {
  return useObservable(place);
}

export function goTo(auctionId: string, tab: TabName, ...runIds: number[]): void {
  const fields = [['auction', auctionId], ['tab', tab], ...runIds.map((id) => ['run', String(id)])];
  history.pushState(null, '', `#${new URLSearchParams(fields)}`);
  place.set({ auctionId, tab, runIds });
}

export function goToExperiment(experimentId: string): void {
  history.pushState(null, '', `#${new URLSearchParams({ experiment: experimentId })}`);
  place.set(placeOf(location.hash));
}
