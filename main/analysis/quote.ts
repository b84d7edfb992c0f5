// Sandholm's quote: what a newcomer must bid to win a package.
import { tidy } from '../../shared/amounts.ts';
import { byName, reserveOf } from '../../shared/auction.ts';
import type { Auction, Package } from '../../shared/auction.ts';
import { say } from '../../shared/document.ts';
import { InputError } from '../../shared/errors.ts';
import { packageText } from '../../shared/packageText.ts';
import { compareText, counted, quote } from '../../shared/wording.ts';
import { compileMarket } from '../mechanisms/market/market.ts';
import { autoSolver } from '../solver/autoSolver.ts';
import { valueOf } from '../solver/packingModel.ts';
import { bestBeside } from './bestBeside.ts';
import { apartFrom, ledgerTable, moneyOf, netNote } from './ledgerTable.ts';
import type { Answer, Tools } from './study.ts';

export async function quoteFor(
  auction: Auction,
  items: Package,
  { limits }: Tools,
): Promise<Answer<{ price: number }>> {
  const goods = byName(auction.goods);
  for (const [name, units] of items) {
    const good = goods.get(name);
    if (!good) throw new InputError(`unknown good ${quote(name)}`);
    if (units > good.supply)
      throw new InputError(
        `no bid can win ${counted(units, 'unit')} of ${quote(name)}, as its supply is ${good.supply}`,
      );
  }
  const market = compileMarket(auction);
  const { model, values } = market;
  const solve = autoSolver.within(limits);
  const rows = [...goods.keys()].sort(compareText);
  const capacities = model.capacities.slice();
  for (const [name, units] of items) capacities[rows.indexOf(name)] -= units;
  const before = (await solve(model, values)).packing;
  const after = await bestBeside(solve, { model: { ...model, capacities }, values }, {});
  const loss = moneyOf(market, valueOf(before, values) - valueOf(after, values));
  const reserve = tidy(reserveOf(items, goods));
  const sellerBids = auction.rules.reserveMethod === 'seller-bid';
  const price = sellerBids ? tidy(loss + reserve) : Math.max(loss, reserve);
  const [displaced, instead] = [apartFrom(before, after), apartFrom(after, before)];
  const text = packageText(items);
  return {
    title: `Quote for ${text}`,
    data: { price },
    blocks: [
      say`A newcomer wins ${text} with any bid above ${price}. Without those units, the other bidders' best allocation is worth ${loss} less.`,
      ...(reserve === 0
        ? []
        : [
            sellerBids
              ? say`The package's reserves add ${reserve}.`
              : say`A bid must also reach the package's reserves, ${reserve}.`,
          ]),
      ...(loss === 0
        ? []
        : [
            ledgerTable(
              market,
              'What the newcomer displaces',
              [
                ['Would lose', 1, displaced],
                ['Would win instead', -1, instead],
              ],
              'Loss to the others',
            ),
            ...netNote(market),
          ]),
    ],
  };
}
