import { Observable, useObservable } from '../api/observable.ts';

export const TABS = ['Bids', 'Run', 'Report', 'History'] as const;
export type TabName = (typeof TABS)[number];

export interface Place {
  readonly auctionId?: string;
  readonly tab: TabName;
  readonly runId?: number;
}

function placeOf(hash: string): Place {
  const fields = new URLSearchParams(hash.slice(1));
  return {
    auctionId: fields.get('auction') ?? undefined,
    tab: TABS.find((tab) => tab === fields.get('tab')) ?? 'Bids',
    runId: Number(fields.get('run')) || undefined,
  };
}

// It is kept in the address, so that Back and Reload work.
const place = new Observable(placeOf(location.hash));
addEventListener('popstate', () => place.set(placeOf(location.hash)));

export function usePlace(): Place {
  return useObservable(place);
}

export function goTo(auctionId: string, tab: TabName, runId?: number): void {
  history.pushState(
    null,
    '',
    `#${new URLSearchParams({ auction: auctionId, tab, ...(runId ? { run: String(runId) } : {}) })}`,
  );
  place.set({ auctionId, tab, runId });
}
