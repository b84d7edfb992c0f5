import { createContext, use } from 'react';

/** Why the answer on show is stale, if it is. Its exported tables and charts leave the page's warning behind. */
export const Staleness = createContext<string | undefined>(undefined);

export function useExportName(title: string): string {
  return use(Staleness) ? `${title} (stale)` : title;
}
