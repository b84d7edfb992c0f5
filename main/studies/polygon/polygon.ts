import { isAssignment } from '../../../shared/auction/auction.ts';
import { say } from '../../../shared/document/document.ts';
import type { Point } from '../../../shared/document/document.ts';
import { InputError } from '../../../shared/input/errors.ts';
import { isStopped } from '../../../shared/outcome/outcome.ts';
import { quote } from '../../../shared/text/wording.ts';
import { Offers } from '../../mechanisms/exact/offers.ts';
import { moneyOf } from '../../mechanisms/explaining/ledgerTable.ts';
import { mechanismFor } from '../../mechanisms/mechanisms.ts';
import { autoSolver } from '../../solver/autoSolver.ts';
import { valueOf } from '../../solver/packingModel.ts';
import { bestBeside } from '../bestBeside.ts';
import { ensureOptimal, ensureSound } from '../check/storedResult.ts';
import { ensurePriced } from '../study.ts';
import type { Answer, StudiedRun, Study, Tools } from '../study.ts';

export interface CorePolygon {
  /** Null if the time limit ended first. */
  readonly corners: readonly Point[] | null;
}

/**
 * The core in two winners' payments, with the others' held. Its lower edges can only be a least payment for
 * each and a least sum, so one fresh search for a coalition finds each edge.
 */
async function corePolygon(
  run: StudiedRun,
  names: readonly [string, string],
  { deadline }: Tools,
): Promise<Answer<CorePolygon>> {
  ensurePriced(run);
  if (run.outcome.status !== 'optimal')
    throw new InputError('The core is drawn for the runs of exact mechanisms only.');
  if (names[0] === names[1]) throw new InputError('Choose two different winners.');
  if (isAssignment(run.auction) && run.auction.goods.length > 1)
    throw new InputError(
      'Each band has a core of its own, so the core is drawn for a stage of one band only.',
    );
  ensureSound(run);
  const offers = new Offers(run, deadline);
  const { market, winners, allocation } = offers.cleared;
  const [a, b] = names.map((name) => {
    const winner = winners.findIndex(({ bidder }) => bidder === name);
    if (winner < 0) throw new InputError(`${quote(name)} is not a winner`);
    return winner;
  });
  await ensureOptimal(offers.cleared, deadline);
  const [x, y] = [winners[a], winners[b]];
  const optimum = valueOf(allocation, market.values);
  const shortfallAt = async (first: number, second: number): Promise<number> => {
    const payments = offers.payments.with(a, first).with(b, second);
    return offers.excessOf(await offers.mostBlocking(payments), payments);
  };
  const vcgOf = async ({ bidder, value, floor }: typeof x): Promise<number> => {
    const without = await bestBeside(autoSolver.within(deadline), market, {
      barred: market.columnsOf.get(bidder),
    });
    return without === undefined ? floor : Math.max(valueOf(without, market.values) - optimum + value, floor);
  };
  const title = `The core of ${names[0]} and ${names[1]}`;
  const inMoney = ([first, second]: Point): Point => [
    moneyOf(market, first + x.prepaid),
    moneyOf(market, second + y.prepaid),
  ];
  if ((await shortfallAt(x.value, y.value)) > offers.blur)
    return {
      title,
      data: { corners: [] },
      blocks: [say`The other winners pay too little for any payments of these two to be in the core.`],
    };

  // Against a payment of nothing, the shortfall is the least payment.
  const leastX = Math.min(Math.max(await shortfallAt(0, y.value), x.floor), x.value);
  const leastY = Math.min(Math.max(await shortfallAt(x.value, 0), y.floor), y.value);
  const gap = Math.max(await shortfallAt(leastX, leastY), 0);
  const outline: Point[] = [
    [leastX, leastY + gap],
    [leastX + gap, leastY],
    [x.value, leastY],
    [x.value, y.value],
    [leastX, y.value],
  ];
  const corners = outline
    .filter(([u, v], index) =>
      outline.slice(0, index).every(([s, t]) => Math.abs(u - s) + Math.abs(v - t) > offers.blur),
    )
    .map(inMoney);
  const [least, together] = [
    inMoney([leastX, leastY]),
    moneyOf(market, leastX + leastY + gap + x.prepaid + y.prepaid),
  ];
  return {
    title,
    data: { corners },
    blocks: [
      {
        kind: 'polygon',
        axes: names,
        corners,
        chosen: inMoney([offers.payments[a], offers.payments[b]]),
        vcg: inMoney([await vcgOf(x), await vcgOf(y)]),
      },
      say`With the other payments as they are, ${names[0]} must pay at least ${least[0]}, ${names[1]} at least ${least[1]}, and the two together at least ${together}. Neither pays more than its bid${market.emptyBids.count > 0 ? ', less any bid for the empty package that it gives up' : ''}.`,
      { kind: 'table', title: 'Corners', head: names, rows: corners, textColumns: 0 },
    ],
  };
}

export const polygonStudy: Study<'polygon', { readonly bidders: readonly [string, string] }, CorePolygon> = {
  kind: 'polygon',
  version: 1,
  title: 'Draw the core polygon',
  about: 'run',
  kinds: ['sale', 'assignment'],
  input: { bidders: { kind: 'bidder-pair', label: 'Winner', help: '', usage: '<WINNER> <OTHER>' } },
  command: { summary: "give the core in two winners' payments, with the others' held" },
  form: { label: 'Core polygon' },
  answer: ({ runs: [run] }, { bidders }, tools) => corePolygon(run, bidders, tools),
  isTooEarly: (result) => isStopped(result.status) && mechanismFor(result).family === 'exact',
  emptyData: () => ({ corners: null }),
};
