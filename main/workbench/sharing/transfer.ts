import type { Auction } from '../../../shared/auction/auction.ts';
import type { Owner } from '../../store/owner.ts';
import type { ProjectStore } from '../../store/projectStore.ts';
import { digestOf } from '../../store/snapshots.ts';
import { resolve } from '../project/subjects.ts';
import { anonymousOutcome, anonymousRecord } from './anonymousRun.ts';
import type { Pseudonyms, Renamed } from './pseudonyms.ts';

export interface Transfer {
  readonly source: ProjectStore;
  readonly target: ProjectStore;
  /** Those that go along. They keep their ids where the target has no runs of its own. */
  readonly runIds: ReadonlySet<number>;
  readonly keepRunIds?: boolean;
  readonly pseudonyms?: Pseudonyms;
}

/** Where an auction and its scenarios have gone, by their old ids. */
export type NewOwners = Map<string, Owner>;

/** Copies an auction and its scenarios through the readers that validate them. */
export function transferAuction(
  { source, target, pseudonyms }: Transfer,
  id: string,
  name: string,
): NewOwners {
  const { auction } = source.auctions.get(id);
  const auctionId = target.auctions.add(pseudonyms?.auction(auction, name).auction ?? { ...auction, name });
  const owners: NewOwners = new Map([[id, { auctionId, scenarioId: null }]]);
  for (const [index, scenario] of source.scenarios.list(id).entries()) {
    const renamed = pseudonyms?.scenario(auction, scenario, `Scenario ${index + 1}`) ?? scenario;
    owners.set(scenario.id, { auctionId, scenarioId: target.scenarios.add(auctionId, renamed) });
  }
  return owners;
}

/** Copies the runs of auctions and scenarios that have gone over. Gives their new ids by their old ones. */
export function transferRuns(transfer: Transfer, owners: NewOwners): Map<number, number> {
  const { source, target, runIds, keepRunIds, pseudonyms } = transfer;
  const newIds = new Map<number, number>();
  for (const [subjectId, owner] of owners) {
    const records = source.runs.list(subjectId).filter(({ id }) => runIds.has(id));
    if (records.length === 0) continue;
    // A run of the present bids gets the target's present bids, and so does not turn stale.
    const original = resolve(source, subjectId).auction;
    const present = pseudonyms ? resolve(target, owner.scenarioId ?? owner.auctionId).auction : original;
    const snapshots = new Map([[digestOf(original), { original, auction: present }]]);
    const renamed = (old: Auction): Renamed =>
      pseudonyms?.auction(old, present.name) ?? { original: old, auction: old };
    for (const record of records.reverse()) {
      const snapshot = snapshots.get(record.snapshot) ?? renamed(source.runs.snapshotOf(record.id));
      snapshots.set(record.snapshot, snapshot);
      const outcome = source.runs.outcomeOf(record.id);
      const id = target.runs.insert(
        { ...owner, auction: snapshot.auction },
        {
          ...(pseudonyms ? anonymousRecord(pseudonyms, record, snapshot) : record),
          id: keepRunIds ? record.id : null,
        },
        outcome && pseudonyms ? anonymousOutcome(pseudonyms, outcome, snapshot) : outcome,
      );
      newIds.set(record.id, id);
    }
  }
  return newIds;
}
