// What keeps a payment rule from pricing a tender, and what to say where no award is possible.
import type { Auction } from '../../../shared/auction/auction.ts';
import { supplierWithTerms } from '../../../shared/auction/tender.ts';
import { InputError } from '../../../shared/input/errors.ts';
import { conjoined, quote } from '../../../shared/text/wording.ts';
import { compileMarket, OUTSIDE } from '../../market/market.ts';
import { sortedByName } from '../../market/sortedByName.ts';
import { ifFeasible } from '../../solver/conditions/conditions.ts';
import { proved } from '../../solver/solver.ts';
import type { Solve } from '../../solver/solver.ts';
import type { ClearedMarket } from './clearedMarket.ts';
import type { PaymentRule } from './paymentRule.ts';

const MOST_NAMED = 30;

export function ensurePricesTender(
  { name, pricesTenders, solvesNothing }: PaymentRule,
  tender: Auction,
): void {
  if (!pricesTenders)
    throw new InputError(
      `The rule ${quote(name)} does not apply to a tender. Choose pay-as-bid, vcg or core.`,
    );
  const supplier = solvesNothing ? undefined : supplierWithTerms(tender);
  if (supplier)
    throw new InputError(
      `${name} does not apply, as ${quote(supplier.name)} has a discount, a bonus or a penalty. Those go with pay-as-bid alone.`,
    );
}

/** Without some supplier there may be no award at all, and then nothing bounds what it would be paid. */
export async function refuseIndispensable(cleared: ClearedMarket): Promise<void> {
  const { winners, market } = cleared;
  const optima = await Promise.all(winners.map(({ bidder }) => cleared.without([bidder])));
  const needed = winners.filter((_, place) => optima[place] === -Infinity);
  if (needed.length === 0) return;
  const supplied = new Set(
    needed.flatMap(({ columns }) =>
      columns.flatMap((column) => market.bids[column].items.map(([good]) => good)),
    ),
  );
  const lacking = market.auction.goods.filter(
    ({ name, outsideCost }) => outsideCost === undefined && supplied.has(name),
  );
  const remedy =
    lacking.length > 0
      ? `Give an outside cost for ${conjoined(lacking.map(({ name }) => quote(name)))}`
      : 'Give every lot an outside cost and lift the floor that needs it';
  const who = conjoined(
    sortedByName(
      needed.map(({ bidder }) => bidder),
      String,
    ).map(quote),
    MOST_NAMED,
  );
  throw new InputError(
    `${who} ${needed.length === 1 ? 'is' : 'are each'} indispensable: no award is possible without it, so its VCG and core payments have no limit. ${remedy}, or use pay-as-bid.`,
  );
}

export function uncoveredText(lot: string): string {
  return `The demand for ${quote(lot)} has no outside cost, and the fullest award does not cover it.`;
}

/** For a tender without any award: the lots that the fullest award leaves short. It is empty where the limits alone conflict. */
export async function uncoveredDemand(tender: Auction, solve: Solve): Promise<string[]> {
  const lacking = new Set(
    tender.goods.filter(({ outsideCost }) => outsideCost === undefined).map(({ name }) => name),
  );
  const { model, bids } = compileMarket({
    ...tender,
    goods: tender.goods.map((good) => ({ ...good, outsideCost: 0 })),
  });
  const values = Float64Array.from(bids, ({ bidder, items }) =>
    bidder === OUTSIDE && lacking.has(items[0][0]) ? -items[0][1] : 0,
  );
  const solution = await ifFeasible(solve(model, values));
  const short = solution ? proved(solution).packing.filter((column) => values[column] < 0) : [];
  return [...new Set(short.map((column) => uncoveredText(bids[column].items[0][0])))].sort();
}
