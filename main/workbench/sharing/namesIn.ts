import type { Auction } from '../../../shared/auction/auction.ts';
import { CHANGES, isBasicChange, targetOf } from '../../../shared/auction/changes.ts';
import type { Change } from '../../../shared/auction/changes.ts';
import { CONSTRAINT_FIELDS } from '../../../shared/auction/constraints/constraints.ts';
import { textsIn } from '../../../shared/auction/schema/editing.ts';
import { materialFields } from '../../../shared/auction/schema/fields.ts';
import type { ProjectStore } from '../../store/projectStore.ts';
import { addedIds } from '../renames/renameChanges.ts';

/** The names in a project's auctions, scenarios and runs, each in the order in which it first appears. */
export interface Names {
  readonly bidders: ReadonlySet<string>;
  readonly goods: ReadonlySet<string>;
  readonly ids: ReadonlySet<string>;
  /** The bidders that a scenario may put under a constraint. */
  readonly constrained: ReadonlySet<string>;
  /** The free texts in the rules and in the scenarios' constraints, which bear on how constraints sort. */
  readonly texts: ReadonlySet<string>;
}

type Gathered = Record<keyof Names, Set<string>>;

function addAll(names: Set<string>, more: Iterable<string>): void {
  for (const name of more) names.add(name);
}

function noteAuction(names: Gathered, auction: Auction): void {
  for (const { name } of auction.bidders) names.bidders.add(name);
  for (const { name } of auction.goods) names.goods.add(name);
  for (const { id } of auction.bids) names.ids.add(id);
  addAll(names.texts, textsIn(materialFields(CONSTRAINT_FIELDS), auction.rules, 'free'));
}

function noteChange(names: Gathered, change: Change): void {
  const { fields } = CHANGES[change.kind];
  const bidders = textsIn(fields, change, 'bidder');
  addAll(names.bidders, bidders);
  addAll(names.goods, textsIn(fields, change, 'good'));
  addAll(names.ids, textsIn(fields, change, 'bid'));
  if (change.kind === 'merge-bidders') names.constrained.add(change.name);
  if (isBasicChange(change) || !targetOf(change).sets) return;
  addAll(names.constrained, bidders);
  addAll(names.texts, textsIn(fields, change, 'free'));
}

export function namesIn(store: ProjectStore): Names {
  const names: Gathered = {
    bidders: new Set(),
    goods: new Set(),
    ids: new Set(),
    constrained: new Set(),
    texts: new Set(),
  };
  for (const { id } of store.auctions.list()) {
    const { auction } = store.auctions.get(id);
    const changeLists = store.scenarios.list(id).map(({ changes }) => changes);
    const added = changeLists.flatMap((changes) => addedIds(auction, changes));
    noteAuction(names, auction);
    addAll(
      names.ids,
      added.filter((each) => each !== undefined),
    );
    for (const change of changeLists.flat()) noteChange(names, change);
  }
  const runBySnapshot = new Map(store.runs.all().map((run) => [run.snapshot, run.id]));
  for (const id of runBySnapshot.values()) noteAuction(names, store.runs.snapshotOf(id));
  return names;
}
