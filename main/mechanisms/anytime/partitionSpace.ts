import { byName, exclusionsOf } from '../../../shared/auction/auction.ts';
import type { Auction, Bid } from '../../../shared/auction/auction.ts';
import { constraintRowsOf } from '../../../shared/auction/constraints/rows.ts';
import { InputError } from '../../../shared/input/errors.ts';
import type { Random } from '../../../shared/numbers/random.ts';
import { quote } from '../../../shared/text/wording.ts';
import { compileMarket } from '../../market/market.ts';
import type { Market } from '../../market/market.ts';
import { ensurePacking } from '../../market/packingRows.ts';
import { packInTurn } from '../../solver/packingModel.ts';
import type { Packing, PackingModel } from '../../solver/packingModel.ts';
import type { Edge } from './assignment.ts';
import { Bundles } from './bundles.ts';

const MOST_CACHED_EDGES = 2_000_000;

/** Throws unless the value of every partition is an assignment problem. */
export function ensureAssignable(auction: Auction): void {
  ensurePacking(auction, 'This search');
  const languages = byName(auction.bidders);
  const isOr = (name: string): boolean => languages.get(name)?.language === 'or';
  const refuse = (cause: string): never => {
    throw new InputError(
      `This search values a partition as an assignment of bundles to bidders, which cannot express ${cause}. ` +
        'Use grow-range, monotone or greedy.',
    );
  };
  // A row on one XOR bidder only rules out single bids.
  const spanning = constraintRowsOf(auction).find(
    ({ bidders }) => !bidders || bidders.length > 1 || bidders.some(isOr),
  );
  if (spanning) refuse(`${spanning.source.name}, as that spans several winning bids`);
  const tangled = auction.bids.find((bid) => isOr(bid.bidder) && (bid.exclusive?.length ?? 0) > 1);
  if (tangled) refuse(`the several exclusive tags of bid ${quote(tangled.id)}`);
}

/**
 * A lot is a copy of a bundle, and a partition is a packing of lots. An agent wins one lot at most: it is an
 * XOR bidder, or an OR bidder's tag, or one of its bids without a tag.
 */
export class PartitionSpace {
  readonly market: Market;
  readonly bundles: Bundles;
  readonly model: PackingModel;
  readonly lotCount: number;
  readonly agentCount: number;
  /** By bidder, as vertices. */
  readonly agentsOf = new Map<string, number[]>();
  private readonly bundleOf: readonly number[];
  private readonly firstCopies: Int32Array;
  private readonly agentOf: Int32Array;
  private readonly order: Int32Array;
  private readonly edges = new Map<number, Edge[]>();
  private cachedEdges = 0;

  constructor(auction: Auction) {
    ensureAssignable(auction);
    const market = (this.market = compileMarket(auction));
    this.bundles = new Bundles(market);
    this.bundleOf = this.bundles.list.flatMap(({ copies }, bundle) => Array<number>(copies).fill(bundle));
    this.model = this.bundles.modelOf(this.bundleOf);
    this.lotCount = this.bundleOf.length;
    let first = 0;
    this.firstCopies = Int32Array.from(this.bundleOf, (bundle, lot) =>
      bundle === this.bundleOf[first] ? first : (first = lot),
    );
    this.order = Int32Array.from(this.bundleOf.keys());
    this.agentOf = new Int32Array(market.bids.length);
    let vertex = this.lotCount;
    for (const [bidder, columns] of market.columnsOf) {
      const groupOf = (bid: Bid): unknown =>
        exclusionsOf(bid, market.orBidders.has(bidder) ? 'or' : 'xor').at(0) ?? bid;
      const groups = [...Map.groupBy(columns, (column) => groupOf(market.bids[column])).values()];
      const agents = groups.map(() => vertex++);
      groups.forEach((own, index) => own.forEach((column) => (this.agentOf[column] = agents[index])));
      this.agentsOf.set(bidder, agents);
    }
    this.agentCount = vertex - this.lotCount;
  }

  /** In an assignment, the first copy of a bundle stands for all of them. */
  vertexOf(lot: number): number {
    return this.firstCopies[lot];
  }

  /** Each agent's best bid inside the lot. */
  edgesOf(copy: number): Edge[] {
    const lot = this.vertexOf(copy);
    const cached = this.edges.get(lot);
    if (cached) return cached;
    const best = new Map<number, Edge>();
    for (const column of this.bundles.columnsInside(this.bundleOf[lot])) {
      const [agent, value] = [this.agentOf[column], this.market.values[column]];
      if (value > (best.get(agent)?.value ?? -1)) best.set(agent, { lot, agent, value, column });
    }
    if ((this.cachedEdges += best.size) > MOST_CACHED_EDGES) {
      this.edges.clear();
      this.cachedEdges = best.size;
    }
    const edges = [...best.values()];
    this.edges.set(lot, edges);
    return edges;
  }

  /** Lots in a random order, each if it still fits. */
  randomLots(random: Random): Packing {
    random.shuffle(this.order);
    return packInTurn(this.model, this.order);
  }

  /** The partition into the packages of these bids, which must be able to win together. */
  lotsOf(allocation: Packing): Packing {
    const wanted = Map.groupBy(allocation, (column) => this.bundles.ownOf[column]);
    return [...this.bundleOf.keys()].filter((lot) => wanted.get(this.bundleOf[lot])?.pop() !== undefined);
  }
}
