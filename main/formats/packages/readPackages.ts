// Reads a column of packages under the conventions that the whole column bears out.
import type { Package } from '../../../shared/auction/auction.ts';
import { withoutBrackets } from '../../../shared/auction/packageText.ts';
import { InputError } from '../../../shared/input/errors.ts';
import { checkCount } from '../../../shared/input/sizeLimits.ts';
import { counted, quote } from '../../../shared/text/wording.ts';
import type { ReadContext } from '../format.ts';
import { counts } from './counts.ts';
import { all } from './everyGood.ts';
import { oddNames } from './oddNames.ts';
import { doubtPackage, mostUnitsOf } from './packageSource.ts';
import type { PackageColumn, PackageSource } from './packageSource.ts';
import { fromProgramText } from './programText.ts';
import { LONGEST_RANGE, overlongRange, ranges } from './ranges.ts';
import { readIndicators } from './readIndicators.ts';
import { SeparatorChooser } from './separatorChooser.ts';
import { ShorthandChooser } from './shorthandChooser.ts';
import { packageOf, Terms, Vocabulary } from './terms.ts';
import type { Term } from './terms.ts';
import { partedAt, soleSeparatorOf } from './usualSeparators.ts';

const MOST_ODD_NAMES = 8;

/** A shorthand is tried before the separators that would cut it up, and again on what they leave. */
function withConventions(
  parted: Vocabulary,
  separators: SeparatorChooser,
  shorthands: ShorthandChooser,
  mostUnits: number,
): Vocabulary {
  const counting = counts(mostUnits);
  let vocabulary = shorthands.expand('ranges', ranges, parted);
  for (const separator of ['and', 'slash', 'marks'] as const)
    vocabulary = separators.part(separator, vocabulary);
  vocabulary = shorthands.expand('counts', counting, vocabulary);
  vocabulary = separators.part('space', vocabulary);
  vocabulary = shorthands.expand('ranges', ranges, vocabulary);
  vocabulary = separators.part('dash', vocabulary);
  vocabulary = shorthands.completeNames(vocabulary);
  vocabulary = shorthands.expand('counts', counting, vocabulary);
  for (const separator of ['letters', 'joined'] as const) vocabulary = separators.part(separator, vocabulary);
  return shorthands.expand('all', all, vocabulary);
}

/** `stated` is whether the user turned ranges on or off. */
function overlongRanges(
  vocabulary: Vocabulary,
  stated: boolean | undefined,
  { layout }: ReadContext,
): [Term, string][] {
  const term = stated !== false && overlongRange(vocabulary, stated ?? layout.shorthands?.ranges ?? false);
  return term
    ? [[term, `looks like a range, and the limit is ${counted(LONGEST_RANGE, 'good')} in a range`]]
    : [];
}

/** A good that has been given a supply is never questioned, so giving it one is the answer. */
function doubtNames(odd: readonly [Term, string][], vocabulary: Vocabulary, source: PackageSource): void {
  for (const [term, cause] of odd.slice(0, MOST_ODD_NAMES)) {
    doubtPackage(source, vocabulary.firsts.get(term) ?? 0, `${quote(term.name)} ${cause}`, [
      { label: 'it is the name of one good', answer: { supply: [[term.name, 1]] } },
    ]);
  }
}

function packagesOf({ lists }: Vocabulary, texts: readonly string[]): (Package | InputError)[] {
  let listed = 0;
  return lists.map((list, index) => {
    checkCount((listed += list.length), 'goods listed in packages');
    return list.length === 0 && withoutBrackets(texts[index]).trim() !== ''
      ? new InputError(`the package names no good (${quote(texts[index])})`)
      : packageOf(list);
  });
}

/** The package of each text, or what is wrong with it. */
export function readPackages(column: PackageColumn, context: ReadContext): (Package | InputError)[] {
  const { options, layout } = context;
  const source = { column, context };
  const sole = soleSeparatorOf(options);
  const texts = sole === 'none' ? column.texts : column.texts.map(fromProgramText);
  layout.goodsSeparator = options.goodsSeparator ?? sole;
  const shorthands = new ShorthandChooser(source);
  const byPosition = readIndicators(texts, source, shorthands);
  if (byPosition) return byPosition;

  const terms = new Terms(column.declared);
  const parted = new Vocabulary(partedAt(sole, texts, terms), terms);
  const separators = new SeparatorChooser(source, shorthands.keptWhole);
  separators.doubtUsualMarks(texts, parted);
  const vocabulary = withConventions(parted, separators, shorthands, mostUnitsOf(options));
  separators.report(vocabulary);
  const overlong = overlongRanges(vocabulary, shorthands.statedUse('ranges'), context);
  doubtNames(sole === 'none' ? overlong : overlong.concat(oddNames(vocabulary)), vocabulary, source);
  return packagesOf(vocabulary, texts);
}
