import { MAX_AMOUNT, MIN_AMOUNT } from '../../../shared/auction/auction.ts';
import type { Bid } from '../../../shared/auction/auction.ts';
import type { Change } from '../../../shared/auction/changes.ts';
import { bidText } from '../../../shared/auction/scenario.ts';
import { tidy } from '../../../shared/numbers/amounts.ts';
import type { Winner } from '../../../shared/outcome/outcome.ts';

export interface Misreport {
  readonly description: string;
  readonly changes: readonly Change[];
}

const FACTORS = [0.5, 0.75, 0.9, 0.99, 1.1, 1.5, 3];
/** Of a winner's way down to its VCG price, or to its payment where it has none. */
const SHADINGS = [0.5, 0.9, 0.999];
const MOST_SINGLE_BIDS = 6;

export const SEARCHED =
  `all its prices times ${FACTORS.join(', ')}; each of up to ${MOST_SINGLE_BIDS} bids withdrawn, or raised by half; ` +
  'and for a winner, its bids shaded toward its price, with and without its losing bids';

/** What one bidder might try. `bids` are its own, for packages that are not empty. */
export function misreportsOf(
  bids: readonly Bid[],
  winner: Winner | undefined,
  decimals: number,
): Misreport[] {
  const repriced = (which: readonly Bid[], priceOf: (price: number) => number): Change[] =>
    which.map(({ id, price }) => {
      const rounded = tidy(Number(priceOf(price).toFixed(Math.min(decimals + 2, 100))));
      return { kind: 'set-price', bid: id, price: rounded < MIN_AMOUNT ? 0 : Math.min(rounded, MAX_AMOUNT) };
    });
  const withdrawn = (which: readonly Bid[]): Change[] =>
    which.map(({ id }) => ({ kind: 'drop-bid', bid: id }));
  const won = bids.filter(({ id }) => winner?.bids.includes(id));
  const lost = bids
    .filter((bid) => !won.includes(bid))
    .sort((a, b) => b.price - a.price || (a.id < b.id ? -1 : 1));
  const misreports: Misreport[] = FACTORS.map((factor) => ({
    description: `Bid ${factor} times its values`,
    changes: repriced(bids, (price) => price * factor),
  }));
  for (const bid of bids.length > 1 ? [...won, ...lost].slice(0, MOST_SINGLE_BIDS) : []) {
    misreports.push({ description: `Withdraw ${bidText(bid)}`, changes: withdrawn([bid]) });
    misreports.push({
      description: `Raise ${bidText(bid)} by half`,
      changes: repriced([bid], (price) => 1.5 * price),
    });
  }
  if (!winner) return misreports;
  const room =
    winner.value - (winner.vcg ?? (winner.payment === winner.value ? winner.reserve : winner.payment) ?? 0);
  for (const share of room > 0 ? SHADINGS : []) {
    const cut = tidy(Number((share * room).toPrecision(6)));
    const shaded = repriced(won, (price) => price - (cut * price) / winner.value);
    misreports.push({
      description: `Bid ${cut} less`,
      changes: [...shaded, ...repriced(lost, (price) => price - cut)],
    });
    if (lost.length > 0)
      misreports.push({
        description: `Bid ${cut} less, and withdraw its losing bids`,
        changes: [...shaded, ...withdrawn(lost)],
      });
  }
  return misreports;
}
