import type { Play } from './bidSampler.ts';
import type { Sampling } from './onePackage.ts';
import type { Players } from './players.ts';
import { lossOnSeveral } from './severalPackages.ts';
import { cellsFor, FIRST_CHECK } from './stages.ts';
import type { Check } from './stages.ts';
import { lossTask } from './tasks.ts';

/** A bidder in a group has an outlook for each value, so these must be coarser. */
const MOST_BINS_IN_A_GROUP = 8192;

/** The most that any bidder gains by changing its bid at any value, on fresh samples. */
export async function greatestLoss(players: Players, plays: readonly Play[], check: Check): Promise<number> {
  const { priced, request, kinds, strategic, tools } = players;
  // Sampling cannot make the truth look worse than another bid where it is dominant, so a light check is enough.
  const checkOf = (bidder: number): Check => (strategic.includes(bidder) ? check : FIRST_CHECK);
  const samplingOf = (bidder: number): Sampling => {
    const { one } = checkOf(bidder);
    return priced.groupOf(bidder)
      ? { ...one, bins: Math.min(one.bins, MOST_BINS_IN_A_GROUP), samples: Math.min(one.samples, 2 ** 20) }
      : one;
  };
  const seats = kinds.map((bidder) => players.seatOf(bidder, players.freshSeed()));
  const withOne = seats.filter(({ from }) => players.packagesOf(from.bidder) === 1);
  const losses: number[] = [];
  await tools.spread(
    lossTask,
    { request, plays },
    withOne.map((seat) => ({ seat, sampling: samplingOf(seat.from.bidder) })),
    (loss) => losses.push(loss),
  );
  for (const seat of seats.filter((each) => !withOne.includes(each))) {
    const own = checkOf(seat.from.bidder);
    const [bidCells, valueCells] = [own.several.bidNodes, own.valueNodes].map((nodes) =>
      cellsFor(nodes, players.packagesOf(seat.from.bidder)),
    );
    losses.push(
      await lossOnSeveral(
        { ...seat, priced, plays },
        bidCells,
        valueCells,
        players.expecter(plays, seat, own),
      ),
    );
  }
  return Math.max(...losses, 0);
}
