import type { Auction } from '../../../shared/auction.ts';
import type { ProjectStore } from '../../store/projectStore.ts';
import { renameChange } from '../renames/renameChanges.ts';

/** The names in a project's auctions, scenarios and runs, each in the order in which it first appears. */
export interface Names {
  readonly bidders: ReadonlySet<string>;
  readonly goods: ReadonlySet<string>;
  /** The bidders that a scenario may put under a cap. */
  readonly capped: ReadonlySet<string>;
}

export function namesIn(store: ProjectStore): Names {
  const [bidders, goods, capped] = [new Set<string>(), new Set<string>(), new Set<string>()];
  const noteIn =
    (names: Set<string>) =>
    (name: string): string => {
      names.add(name);
      return name;
    };
  const note = (auction: Auction): void => {
    for (const { name } of auction.bidders) bidders.add(name);
    for (const { name } of auction.goods) goods.add(name);
  };
  for (const { id } of store.auctions.list()) {
    note(store.auctions.get(id).auction);
    for (const change of store.scenarios.list(id).flatMap(({ changes }) => changes)) {
      renameChange(change, { bidder: noteIn(bidders), good: noteIn(goods), bid: String });
      if (change.kind === 'set-cap') change.bidders.forEach(noteIn(capped));
      if (change.kind === 'merge-bidders') capped.add(change.name);
    }
  }
  for (const id of new Map(store.runs.all().map((run) => [run.snapshot, run.id])).values())
    note(store.runs.snapshotOf(id));
  return { bidders, goods, capped };
}
