import type { Auction } from '../../../shared/auction/auction.ts';
import type { ProjectStore } from '../../store/projectStore.ts';
import { addedIds, renameChange } from '../renames/renameChanges.ts';

/** The names in a project's auctions, scenarios and runs, each in the order in which it first appears. */
export interface Names {
  readonly bidders: ReadonlySet<string>;
  readonly goods: ReadonlySet<string>;
  readonly ids: ReadonlySet<string>;
  /** The bidders that a scenario may put under a cap. */
  readonly capped: ReadonlySet<string>;
}

export function namesIn(store: ProjectStore): Names {
  const [bidders, goods, ids, capped] = Array.from({ length: 4 }, () => new Set<string>());
  const noteIn =
    (names: Set<string>) =>
    (name: string): string => {
      names.add(name);
      return name;
    };
  const note = (auction: Auction): void => {
    for (const { name } of auction.bidders) bidders.add(name);
    for (const { name } of auction.goods) goods.add(name);
    for (const { id } of auction.bids) ids.add(id);
  };
  for (const { id } of store.auctions.list()) {
    const { auction } = store.auctions.get(id);
    const changeLists = store.scenarios.list(id).map(({ changes }) => changes);
    note(auction);
    for (const added of changeLists.flatMap((changes) => addedIds(auction, changes)))
      if (added !== undefined) ids.add(added);
    for (const change of changeLists.flat()) {
      renameChange(change, { bidder: noteIn(bidders), good: noteIn(goods), bid: noteIn(ids) });
      if (change.kind === 'set-cap') change.bidders.forEach(noteIn(capped));
      if (change.kind === 'merge-bidders') capped.add(change.name);
    }
  }
  for (const id of new Map(store.runs.all().map((run) => [run.snapshot, run.id])).values())
    note(store.runs.snapshotOf(id));
  return { bidders, goods, ids, capped };
}
