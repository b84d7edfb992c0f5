// Reads a column whose packages have a digit for each good.
import type { Item, Package } from '../../../shared/auction/auction.ts';
import { InputError } from '../../../shared/input/errors.ts';
import { conjoined, quote } from '../../../shared/text/wording.ts';
import { indicatorsOf } from './indicators.ts';
import { mostUnitsOf } from './packageSource.ts';
import type { PackageColumn, PackageSource } from './packageSource.ts';
import type { ShorthandChooser } from './shorthandChooser.ts';

/** The goods are named in the column's title, or are those that the file lists, or else are numbered. */
function goodsOf({ title = '', declared }: PackageColumn, size: number): string[] {
  const inTitle = /[([]([^)\]]*)[)\]]/.exec(title)?.[1].split(/\s*[,;|]\s*|\s+/) ?? [];
  const names = [inTitle, [...declared]].find((each) => new Set(each).size === size);
  return names ?? Array.from({ length: size }, (_, position) => String(position + 1));
}

/** Undefined where the texts are no indicators. */
export function readIndicators(
  texts: readonly string[],
  { column, context }: PackageSource,
  shorthands: ShorthandChooser,
): (Package | InputError)[] | undefined {
  const stated = shorthands.statedUse('indicators');
  const found = indicatorsOf(texts, stated === true, mostUnitsOf(context.options) > 1);
  if (!found || (stated === undefined && texts.some((text) => column.declared.has(text)))) return undefined;
  const { vectors, size, verdict } = found;
  const [goods, index] = [goodsOf(column, size), Math.max(0, vectors.findIndex(Boolean))];
  const meaning = `a digit for each of the goods ${conjoined(goods)}`;
  if (!shorthands.settle('indicators', verdict, { index, text: column.texts[index], meaning }))
    return undefined;

  const singles = goods.map((good): Item => [good, 1]);
  const itemsOf = (units: number, good: number): Item[] => {
    if (units === 0) return [];
    return [units === 1 ? singles[good] : [goods[good], units]];
  };
  return texts.map((text, each) => {
    const vector = vectors[each];
    if (vector) return vector.flatMap(itemsOf);
    return text === ''
      ? []
      : new InputError(`${quote(text)} does not have a digit for each of ${size} goods`);
  });
}
