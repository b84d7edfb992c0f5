// Each picture comes with a table that says the same.
import { packageText } from '../../../shared/auction/packageText.ts';
import type { Block, DiagramBlock } from '../../../shared/document/document.ts';
import { counted } from '../../../shared/text/wording.ts';
import { toMoney } from '../../market/market.ts';
import type { Market } from '../../market/market.ts';
import { BidGraph } from '../../solver/lab/bidGraph.ts';
import type { LoggedNode, SearchLog } from '../../solver/searchLog.ts';
import type { Deadline } from '../../solver/solver.ts';

/** Beyond this, neither picture can be read. */
const MOST_BIDS = 40;
const ROW = 46;

/** By column: the bid's place in the auction, as ids are often long. */
function numbersOf({ auction, bids }: Market): number[] {
  return bids.map(({ id }) => auction.bids.findIndex((bid) => bid.id === id) + 1);
}

/** Each component on a circle of its own, the largest first. */
export function bidGraphBlocks(market: Market, deadline: Deadline): Block[] {
  const { model, bids } = market;
  if (bids.length === 0 || bids.length > MOST_BIDS) return [];
  const graph = new BidGraph(model, Int32Array.from(bids.keys()), model.capacities, deadline);
  const numbers = numbersOf(market);
  const components = graph
    .components()
    .map((members) => members.sort((a, b) => numbers[a] - numbers[b]))
    .sort((a, b) => b.length - a.length);
  const nodes: DiagramBlock['nodes'][number][] = [];
  let [left, top, bottom] = [0, 0, 0];
  for (const [group, members] of components.entries()) {
    const radius = members.length === 1 ? 0 : Math.min(20 + 8 * members.length, 230);
    const side = 2 * radius + 64;
    if (left + side > 560) [left, top] = [0, bottom];
    members.forEach((bid, place) => {
      const angle = (2 * Math.PI * place) / members.length;
      nodes[bid] = {
        at: [left + side / 2 + radius * Math.sin(angle), top + side / 2 - radius * Math.cos(angle)],
        label: String(numbers[bid]),
        detail: `${bids[bid].bidder}: ${packageText(bids[bid].items)}`,
        group,
      };
    });
    [left, bottom] = [left + side, Math.max(bottom, top + side)];
  }
  const edges = bids.flatMap((_, from) => {
    const rivals = graph.rivalsOf(from);
    const sharers = new Set(graph.itemsOf[from].flatMap((item) => graph.bidsOn.get(item)?.bids ?? []));
    return [...sharers].filter((to) => to > from).map((to) => ({ from, to, dashed: !rivals.has(to) }));
  });
  return [
    {
      kind: 'diagram',
      title: 'Bid graph',
      key: 'A line joins bids that cannot both win; a dashed one, bids that only share scarce units.',
      groups: [],
      nodes,
      edges,
    },
    {
      kind: 'table',
      title: 'Components of the bid graph',
      head: ['Component', 'Bid', 'Bidder', 'Package', 'Price'],
      textColumns: 4,
      rows: components.flatMap((members, index) =>
        members.map((bid) => [
          String(index + 1),
          String(numbers[bid]),
          bids[bid].bidder,
          packageText(bids[bid].items),
          bids[bid].price,
        ]),
      ),
    },
  ];
}

export function searchTreeBlocks(market: Market, { tree, nodes: count }: SearchLog, name: string): Block[] {
  const { bids } = market;
  if (tree.length === 0 || bids.length > MOST_BIDS) return [];
  const numbers = numbersOf(market);
  const branchOf = ({ parent, take, drop: [dropped, first], count: set }: LoggedNode): string => {
    if (set) {
      const winners = set.least > 0 ? `at least ${set.least}` : `at most ${set.most}`;
      return `accept ${winners} of bids ${set.columns.map((column) => numbers[column]).join(', ')}`;
    }
    if (take !== undefined) return `accept bid ${numbers[take]}`;
    if (dropped > 0) return `reject ${dropped === 1 ? `bid ${numbers[first]}` : counted(dropped, 'bid')}`;
    return parent < 0 ? 'root' : 'a component';
  };
  const childrenOf = Map.groupBy(tree.keys(), (node) => tree[node].parent);
  const places: [number, number][] = [];
  let leaves = 0;
  const place = (node: number, depth: number): number => {
    const below = (childrenOf.get(node) ?? []).map((child) => place(child, depth + 1));
    const across = below.length === 0 ? leaves++ : (below[0] + below[below.length - 1]) / 2;
    places[node] = [across, depth];
    return across;
  };
  for (const root of childrenOf.get(-1) ?? []) place(root, 0);
  const groups = [...new Set(tree.map(({ fate }) => fate))];
  const title = `Search tree of ${name}${count > tree.length ? `: the first ${tree.length} of ${counted(count, 'node')}` : ''}`;
  return [
    {
      kind: 'diagram',
      title,
      key: 'Nodes are numbered as they were made. A line accepts a bid; a dashed one does not.',
      groups,
      nodes: tree.map((node, number) => ({
        at: [places[number][0] * Math.min(520 / leaves, 90), (places[number][1] + 0.5) * ROW],
        label: String(number + 1),
        detail: `${branchOf(node)}: ${node.fate}`,
        group: groups.indexOf(node.fate),
      })),
      edges: tree.flatMap(({ parent, take }, to) =>
        parent < 0 ? [] : { from: parent, to, dashed: take === undefined },
      ),
    },
    {
      kind: 'table',
      title: `Nodes of ${name}`,
      head: ['Node', 'Below', 'Branch', 'Fate', 'Bound'],
      textColumns: 4,
      rows: tree.map((node, number) => [
        String(number + 1),
        node.parent < 0 ? '' : String(node.parent + 1),
        branchOf(node),
        node.fate,
        Number.isFinite(node.bound) ? toMoney(market, node.bound) : null,
      ]),
    },
  ];
}
