import type { Auction } from '../../../shared/auction/auction.ts';
import { applyScenario } from '../../../shared/auction/scenario.ts';
import type { Scenario } from '../../../shared/auction/scenario.ts';
import { freeName } from '../../../shared/text/wording.ts';
import type { Owner } from '../../store/owner.ts';
import type { ProjectStore } from '../../store/projectStore.ts';

/** An auction as it now is, or a scenario on it. The API names either by `auctionId`. */
export interface Resolved extends Owner {
  readonly auction: Auction;
  readonly revision: number;
  /** For each change: why it could not be made, or null. */
  readonly problems: readonly (string | null)[];
}

/** The last scenario on each version of an auction, as a screen asks about it many times. */
const applied = new WeakMap<Auction, { key: string; result: ReturnType<typeof applyScenario> }>();

export function ownerOf({ scenarios }: ProjectStore, id: string): Owner {
  const scenario = scenarios.find(id);
  return scenario ? { auctionId: scenario.auctionId, scenarioId: id } : { auctionId: id, scenarioId: null };
}

export function resolve(store: ProjectStore, id: string): Resolved {
  const scenario = store.scenarios.find(id);
  const { auction, revision } = store.auctions.get(scenario?.auctionId ?? id);
  if (!scenario) return { auctionId: id, scenarioId: null, auction, revision, problems: [] };
  const [key, last] = [JSON.stringify(scenario), applied.get(auction)];
  const result = last?.key === key ? last.result : applyScenario(auction, scenario);
  applied.set(auction, { key, result });
  return { auctionId: scenario.auctionId, scenarioId: id, revision, ...result };
}

/** A scenario on a scenario starts with that one's changes. One that exists already is used again, even if its name had to be numbered. */
export function addScenario(store: ProjectStore, id: string, scenario: Scenario): string {
  const parent = store.scenarios.find(id);
  const auctionId = parent?.auctionId ?? id;
  store.auctions.revisionOf(auctionId);
  const changes = [...(parent?.changes ?? []), ...scenario.changes];
  const name = parent ? `${parent.name}; ${scenario.name}` : scenario.name;
  const siblings = store.scenarios.list(auctionId);
  const same = siblings.find(
    (other) =>
      changes.length > 0 &&
      [other.name, other.name.replace(/ \d+$/, '')].includes(name) &&
      JSON.stringify(other.changes) === JSON.stringify(changes),
  );
  return (
    same?.id ??
    store.scenarios.add(auctionId, {
      name: freeName(name, (wanted) => siblings.some((other) => other.name === wanted)),
      changes,
    })
  );
}
