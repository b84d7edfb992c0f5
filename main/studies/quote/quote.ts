// Sandholm's quote: what a newcomer must bid to win a package.
import { byName, reserveOf } from '../../../shared/auction/auction.ts';
import type { Auction, Package } from '../../../shared/auction/auction.ts';
import { constraintsIn } from '../../../shared/auction/constraints/constraints.ts';
import { packageText } from '../../../shared/auction/packageText.ts';
import { applyChange } from '../../../shared/auction/scenario.ts';
import { say } from '../../../shared/document/document.ts';
import { InputError } from '../../../shared/input/errors.ts';
import { tidy } from '../../../shared/numbers/amounts.ts';
import { counted, freeName, quote } from '../../../shared/text/wording.ts';
import { compileMarket } from '../../market/market.ts';
import type { Market } from '../../market/market.ts';
import { apartFrom, ledgerTable, moneyOf, netNote } from '../../mechanisms/explaining/ledgerTable.ts';
import { autoSolver } from '../../solver/autoSolver.ts';
import { ifFeasible } from '../../solver/conditions/conditions.ts';
import { BARRED, beside } from '../../solver/packingModel.ts';
import type { Packing } from '../../solver/packingModel.ts';
import type { Answer, Study, Tools } from '../study.ts';
import { lossRange, searchUntilLimit } from './quoteBounds.ts';

/** At a time limit the price is not established, and lies from `atLeast` to `bound`. */
export type Quote = { price: number } | { price: null; atLeast: number; bound: number };

/** The market with a newcomer's bid at its reserve, so that the limits on all bidders hold for the newcomer too. */
function withNewcomer(auction: Auction, items: Package): { market: Market; newcomer: Packing } {
  const priced = constraintsIn(auction.rules).find(
    ({ kind, constraint }) =>
      kind.readsPrices?.(constraint) && (!constraint.bidders || constraint.minShare || constraint.maxShare),
  );
  if (priced)
    throw new InputError(
      `under ${priced.name} a newcomer's price bears on what it may win, so there is no one quote`,
    );
  const bidder = freeName('Newcomer', (name) => auction.bidders.some((each) => each.name === name));
  const price = tidy(reserveOf(items, byName(auction.goods)));
  const market = compileMarket(applyChange(auction, { kind: 'add-bid', bidder, goods: items, price }));
  const newcomer = market.columnsOf.get(bidder) ?? [];
  if (newcomer.length === 0 && items.length > 0)
    throw new InputError(`the limits let no newcomer win ${packageText(items)}`);
  return { market, newcomer };
}

async function quoteFor(auction: Auction, items: Package, { deadline }: Tools): Promise<Answer<Quote>> {
  const goods = byName(auction.goods);
  for (const [name, units] of items) {
    const good = goods.get(name);
    if (!good) throw new InputError(`unknown good ${quote(name)}`);
    if (units > good.supply)
      throw new InputError(
        `no bid can win ${counted(units, 'unit')} of ${quote(name)}, as its supply is ${good.supply}`,
      );
  }
  const { market, newcomer } = withNewcomer(auction, items);
  const { model, values } = market;
  const solve = autoSolver.within(deadline);
  const rest = beside(model, values, newcomer);
  const others = values.map((value, column) => (newcomer.includes(column) ? BARRED : value));
  const text = packageText(items);
  const title = `Quote for ${text}`;
  const reserve = tidy(reserveOf(items, goods));
  const before = await ifFeasible(searchUntilLimit(solve, model, others));
  const after = await ifFeasible(searchUntilLimit(solve, rest.model, rest.values));
  if (!after) throw new InputError(`no allocation in which a newcomer wins ${text} obeys the limits`);
  if (!before || (after.proved && before.proved && after.bound > before.bound))
    return {
      title,
      data: { price: reserve },
      blocks: [
        say`The limits ${before ? 'let the other bidders gain by' : 'cannot be met without'} a newcomer who takes ${text}, so it wins with any bid from ${reserve}.`,
      ],
    };

  const sellerBids = auction.rules.reserveMethod === 'seller-bid';
  const priceAt = (loss: number): number => (sellerBids ? tidy(loss + reserve) : Math.max(loss, reserve));
  if (!before.proved || !after.proved) {
    const [atLeast, bound] = lossRange(before, after, others).map((ticks) => priceAt(moneyOf(market, ticks)));
    return {
      title,
      timedOut: true,
      data: { price: null, atLeast, bound },
      blocks: [
        say`The time limit ended before the quote was established. It is at least ${atLeast} and at most ${bound}, so a newcomer wins ${text} with any bid above ${bound}.`,
      ],
    };
  }
  const loss = moneyOf(market, before.bound - after.bound);
  const price = priceAt(loss);
  const [displaced, instead] = [
    apartFrom(before.packing, after.packing),
    apartFrom(after.packing, before.packing),
  ];
  return {
    title,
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

export const quoteStudy: Study<'quote', { readonly goods: Package }, Quote> = {
  kind: 'quote',
  version: 1,
  title: 'Quote',
  about: 'auction',
  input: { goods: { kind: 'package', label: 'Package', help: 'Such as A:2,B.' } },
  command: { summary: 'say what a newcomer must bid to win a package' },
  form: { label: 'Quote', intro: 'What a newcomer must bid to win a package.' },
  answer: ({ auction }, { goods }, tools) => quoteFor(auction, goods, tools),
};
