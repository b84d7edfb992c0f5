import type { Auction } from '../../../shared/auction.ts';
import type { ProjectStore } from '../../store/projectStore.ts';
import { digestOf } from '../../store/snapshots.ts';
import { resolve } from '../subjects.ts';
import type { Pseudonyms, Renamed } from './pseudonyms.ts';

export interface Transfer {
  readonly name: string;
  readonly runs: boolean;
  /** For a target with no runs of its own. */
  readonly keepRunIds?: boolean;
  readonly pseudonyms?: Pseudonyms;
}

const asItIs = (auction: Auction): Renamed => ({ auction, ids: new Map() });

/** Copies an auction and its scenarios through the readers that validate them. Gives its new id. */
export function transferAuction(
  source: ProjectStore,
  target: ProjectStore,
  id: string,
  { name, runs, keepRunIds, pseudonyms }: Transfer,
): string {
  const { auction } = source.auctions.get(id);
  const base = pseudonyms?.auction(auction, name) ?? asItIs({ ...auction, name });
  const auctionId = target.auctions.add(base.auction);
  const subjects = new Map([[id, { scenarioId: null as string | null, renamed: base }]]);
  for (const [index, scenario] of source.scenarios.list(id).entries()) {
    const renamed = pseudonyms?.scenario(auction, base, scenario, `Scenario ${index + 1}`);
    const scenarioId = target.scenarios.add(auctionId, renamed?.scenario ?? scenario);
    subjects.set(scenario.id, {
      scenarioId,
      renamed: renamed ?? asItIs(resolve(source, scenario.id).auction),
    });
  }
  for (const [subjectId, { scenarioId, renamed }] of runs ? subjects : []) {
    const present = resolve(source, subjectId).auction;
    const snapshots = new Map([[digestOf(present), { original: present, renamed }]]);
    for (const record of source.runs.list(subjectId).reverse()) {
      let snapshot = snapshots.get(record.snapshot);
      if (!snapshot) {
        const original = source.runs.snapshotOf(record.id);
        snapshot = { original, renamed: pseudonyms?.auction(original, name) ?? asItIs(original) };
        snapshots.set(record.snapshot, snapshot);
      }
      const outcome = source.runs.outcomeOf(record.id);
      const hidden = pseudonyms && {
        parameters: pseudonyms.parameters(record.parameters, snapshot.original),
        label: '',
        note: '',
        error: record.error === null ? null : 'The reason was left out of this copy.',
      };
      target.runs.insert(
        { auctionId, scenarioId, auction: snapshot.renamed.auction },
        { ...record, ...hidden, id: keepRunIds ? record.id : null },
        outcome && (pseudonyms?.outcome(outcome, snapshot.original, snapshot.renamed) ?? outcome),
      );
    }
  }
  return auctionId;
}
