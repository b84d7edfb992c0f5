import type { Auction } from '../../../shared/auction/auction.ts';
import { withoutBidder } from '../../../shared/auction/scenario.ts';
import type { Scenario } from '../../../shared/auction/scenario.ts';
import { freeName } from '../../../shared/text/wording.ts';
import type { ProjectStore } from '../../store/projectStore.ts';
import { findRenames } from './findRenames.ts';
import type { Renames, Renaming } from './findRenames.ts';
import { renameChanges } from './renameChanges.ts';

/**
 * What each scenario was before a rename, for the Undo of that rename. A new name may be one that the
 * scenario used already, and renaming back could not tell the two uses apart.
 */
const beforeRenames = new WeakMap<ProjectStore, Map<string, Scenario>>();

function undoKey(id: string, { name, changes }: Scenario, renames: Renames, backward: boolean): string {
  const pairs = Object.values(renames).map((renaming) =>
    [...renaming].map((pair) => JSON.stringify(backward ? pair.toReversed() : pair)).sort(),
  );
  return JSON.stringify([id, name, changes, pairs]);
}

/** The name that Bidbench gave, such as "Without Aster", follows its bidder. A user's own wording stays. */
function titleAfter({ name, changes }: Scenario, bidders: Renaming): string {
  const titles = new Map(
    changes.flatMap((change) => {
      if (change.kind !== 'drop-bidder') return [];
      const next = bidders.get(change.bidder) ?? change.bidder;
      return [[withoutBidder(change.bidder).name, withoutBidder(next).name] as const];
    }),
  );
  return titles.get(name) ?? name.replace(/[^; ][^;]*/g, (part) => titles.get(part) ?? part);
}

/** Carries the renames of an edit into the auction's scenarios. The caller holds the transaction. */
export function followRenames(store: ProjectStore, auctionId: string, before: Auction, after: Auction): void {
  const scenarios = store.scenarios.list(auctionId);
  if (scenarios.length === 0) return;
  const renames = findRenames(before, after);
  if (Object.values(renames).every(({ size }) => size === 0)) return;
  const by =
    (renaming: Renaming) =>
    (name: string): string =>
      renaming.get(name) ?? name;
  const renamer = { bidder: by(renames.bidders), good: by(renames.goods), bid: by(renames.bids) };
  const remembered = beforeRenames.get(store) ?? new Map<string, Scenario>();
  beforeRenames.set(store, remembered);
  for (const scenario of scenarios) {
    const title = titleAfter(scenario, renames.bidders);
    const isTaken = (name: string): boolean =>
      title !== scenario.name &&
      scenarios.some((other) => other.name === name && titleAfter(other, renames.bidders) === name);
    const next = remembered.get(undoKey(scenario.id, scenario, renames, false)) ?? {
      name: freeName(title, isTaken),
      changes: renameChanges(scenario.changes, before, after, renamer),
    };
    store.scenarios.update(scenario.id, next);
    remembered.set(undoKey(scenario.id, next, renames, true), scenario);
  }
}
