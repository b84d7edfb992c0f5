// Reads a typed package or amount.
import { mergePackages } from '../../shared/auction/auction.ts';
import type { Good, Item, Package } from '../../shared/auction/auction.ts';
import { packageText, parsePackage } from '../../shared/auction/packageText.ts';
import { markOf } from '../../shared/input/decimalMark.ts';
import { InputError } from '../../shared/input/errors.ts';
import { currencyOf, typedAmount, writtenNumber } from '../../shared/numbers/numberText.ts';
import { quote } from '../../shared/text/wording.ts';
import { isListed, namesakes, speller } from './knownNames.ts';

function parsed(read: () => Package): Package | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** Goods take the auction's spelling. One that it lacks is left for the caller to refuse. */
export function typedPackage(text: string, goods: readonly Good[], spell = speller(goods)): Package {
  // Text as the grid shows it means what it showed, even beside a good called "A + B".
  const shown = parsed(() => parsePackage(text));
  if (shown?.every(([good]) => isListed(goods, good)) && packageText(shown) === text) return shown;
  const exact = parsed(() => parsePackage(text, (name) => isListed(goods, name)));
  const items = exact?.every(([good]) => namesakes(goods, good).length > 0)
    ? exact
    : parsePackage(text, (name) => namesakes(goods, name).length > 0);
  return mergePackages([items.map(([good, units]): Item => [spell(good), units])]);
}

/** Undefined unless the text is a package of the auction's own goods. */
export function knownPackage(text: string, goods: readonly Good[]): Package | undefined {
  const items = parsed(() => typedPackage(text, goods));
  return items?.every(([good]) => isListed(goods, good)) ? items : undefined;
}

/** The names in a package as the grid shows it, or none if the text is no package. */
export function goodsIn(text: string): string[] {
  return parsed(() => parsePackage(text))?.map(([good]) => good) ?? [];
}

/** A bare amount reads as the grid shows amounts. With a currency, "1.250 €" follows some other custom. */
export function checkMoneyText(text: string, what: string): void {
  if (currencyOf(text.trim()) === undefined || markOf([text.trim()]).doubtful === undefined) return;
  const values = [writtenNumber(text, ','), writtenNumber(text, '.')];
  throw new InputError(`${what} is ambiguous (${quote(text)}); write ${values.join(' or ')}`);
}

export function typedMoney(text: string, what: string): number {
  checkMoneyText(text, `the ${what}`);
  return typedAmount(text, what);
}
