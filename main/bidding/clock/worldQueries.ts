// Value queries, demand queries and the efficient allocation of a world.
import type { Auction, Package } from '../../../shared/auction/auction.ts';
import { throwIfStopped } from '../../solver/solver.ts';
import type { Deadline } from '../../solver/solver.ts';
import { bestBundles } from '../values/demand.ts';
import { bundleOfPackage, linear, packageOfBundle } from '../values/world.ts';
import type { Bundle } from '../values/world.ts';
import { efficientOf, worldOf } from './simulate.ts';

export interface WorldQuestion {
  /** The id of a value model, or an auction whose bids are the true values. */
  readonly world: string | Auction;
  readonly seed: number;
  /** Each bidder's value for this package is asked. */
  readonly goods?: Package;
  /** Each bidder's `count` most profitable packages at these prices are asked. A good without one costs nothing. */
  readonly prices?: Package;
  readonly count?: number;
}

type Units = Record<string, number>;

export interface WorldAnswer {
  readonly goods: readonly { readonly name: string; readonly supply: number }[];
  /** The efficient welfare. */
  readonly optimum: number;
  readonly bidders: readonly {
    readonly bidder: string;
    readonly efficient: { readonly goods: Units; readonly value: number };
    readonly value?: number;
    readonly demand?: readonly { readonly goods: Units; readonly value: number; readonly profit: number }[];
  }[];
}

export async function answerAboutWorld(
  { world: given, seed, goods, prices, count }: WorldQuestion,
  deadline: Deadline,
): Promise<WorldAnswer> {
  const world = worldOf(given, seed);
  const bundle = goods && bundleOfPackage(world, goods);
  const cost =
    prices &&
    linear(bundleOfPackage({ goods: world.goods.map((good) => ({ ...good, supply: Infinity })) }, prices));
  const { welfare, bundles } = await efficientOf(given, world, deadline);
  const bidders = world.bidders.map((bidder, place) => {
    const valued = (own: Bundle): { goods: Units; value: number } => ({
      goods: Object.fromEntries(packageOfBundle(world, own)),
      value: bidder.value(own),
    });
    const demand =
      cost &&
      bestBundles(bidder, { goods: world.goods.length, cost, count, onWork: () => throwIfStopped(deadline) });
    return {
      bidder: bidder.name,
      efficient: valued(bundles[place]),
      value: bundle && bidder.value(bundle),
      demand: demand?.map((each) => ({ ...valued(each.bundle), profit: each.profit })),
    };
  });
  return { goods: world.goods.map(({ name, supply }) => ({ name, supply })), optimum: welfare, bidders };
}
