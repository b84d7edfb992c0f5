// Sandholm's quote: what a newcomer must bid to win a package.
import { byName, reserveOf } from '../../../shared/auction/auction.ts';
import type { Auction, Package } from '../../../shared/auction/auction.ts';
import { packageText } from '../../../shared/auction/packageText.ts';
import { say } from '../../../shared/document/document.ts';
import { InputError } from '../../../shared/input/errors.ts';
import { tidy } from '../../../shared/numbers/amounts.ts';
import { compareText, counted, quote } from '../../../shared/text/wording.ts';
import { compileMarket } from '../../market/market.ts';
import { apartFrom, ledgerTable, moneyOf, netNote } from '../../mechanisms/explaining/ledgerTable.ts';
import { autoSolver } from '../../solver/autoSolver.ts';
import { BARRED, fits } from '../../solver/packingModel.ts';
import type { Answer, Study, Tools } from '../study.ts';
import { lossRange, searchUntilLimit } from './quoteBounds.ts';

/** At a time limit the price is not established, and lies from `atLeast` to `bound`. */
export type Quote = { price: number } | { price: null; atLeast: number; bound: number };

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
  const market = compileMarket(auction);
  const { model, values } = market;
  const solve = autoSolver.within(deadline);
  const rows = [...goods.keys()].sort(compareText);
  const capacities = model.capacities.slice();
  for (const [name, units] of items) capacities[rows.indexOf(name)] -= units;
  const rest = { ...model, capacities };
  const open = values.map((value, column) => (fits(rest, column, capacities) ? value : BARRED));
  const [before, after] = [
    await searchUntilLimit(solve, model, values),
    await searchUntilLimit(solve, rest, open),
  ];
  const reserve = tidy(reserveOf(items, goods));
  const sellerBids = auction.rules.reserveMethod === 'seller-bid';
  const priceAt = (loss: number): number => (sellerBids ? tidy(loss + reserve) : Math.max(loss, reserve));
  const text = packageText(items);
  const title = `Quote for ${text}`;
  if (!before.proved || !after.proved) {
    const [atLeast, bound] = lossRange(before, after, values).map((ticks) => priceAt(moneyOf(market, ticks)));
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
