// Reads a column of packages under the conventions that the whole column bears out.
import type { Item, Package } from '../../../shared/auction.ts';
import { mergePackages } from '../../../shared/auction.ts';
import { InputError } from '../../../shared/errors.ts';
import { EXTRA_SEPARATORS, SOLE_SEPARATORS } from '../../../shared/importing.ts';
import type {
  Choice,
  ExtraSeparator,
  GoodsSeparator,
  Shorthand,
  SoleSeparator,
} from '../../../shared/importing.ts';
import { checkCount } from '../../../shared/limits.ts';
import { packageText, withoutBrackets } from '../../../shared/packageText.ts';
import { conjoined, listed, quote } from '../../../shared/wording.ts';
import type { ReadContext } from '../format.ts';
import { compoundsOf, judge } from './convention.ts';
import type { Convention, Verdict } from './convention.ts';
import { indicatorsOf } from './indicators.ts';
import { oddNames } from './oddNames.ts';
import { completed } from './prefixes.ts';
import { fromProgramText } from './programText.ts';
import { SEPARATOR_CONVENTIONS } from './separators.ts';
import { counts } from './counts.ts';
import { all } from './everyGood.ts';
import { ranges } from './ranges.ts';
import { Terms, Vocabulary } from './terms.ts';
import type { Term } from './terms.ts';
import { doubtfulMark, MARKS, partedAt } from './usualSeparators.ts';

export interface PackageColumn {
  /** A blank one gives the empty package. */
  readonly texts: readonly string[];
  /** The goods that the file or the user lists. */
  readonly declared: ReadonlySet<string>;
  /** It may name the goods of indicators, as "Bundle (A, B, C)" does. */
  readonly title?: string;
  lineOf(index: number): number;
  place(line: number): string;
}

const SEPARATOR_WORDS: Record<ExtraSeparator, string> = {
  space: 'spaces',
  and: '& or "and"',
  slash: '/',
  dash: 'dashes',
  marks: 'other marks',
  letters: 'nothing, each letter being a good',
  joined: 'nothing, being run together',
};

/** What a term is with the shorthand, and without it. */
const SHORTHAND_WORDS: Record<Shorthand, [string, string]> = {
  all: ['every good', 'a good of its own'],
  ranges: ['a range', 'no range'],
  counts: ['a count and a good', 'the name of a good'],
  prefixes: ['goods that share a word', 'goods as they are written'],
  indicators: ['a digit for each good', 'the names of goods'],
};

const MOST_ODD_NAMES = 8;

/** The separator of the first parting, which the Supply row obeys too. */
export function soleSeparatorOf({ options }: ReadContext): SoleSeparator {
  return SOLE_SEPARATORS.find((each) => [options.goodsSeparator].flat().includes(each)) ?? 'usual';
}

export function packageOf(list: readonly Term[]): Package | InputError {
  const items: Item[] = [];
  for (const { item } of list) {
    if (item instanceof InputError) return item;
    if (item[1] > 0) items.push(item);
  }
  const isRepeated =
    items.length > 16 || items.some(([good], index) => items.findIndex(([other]) => other === good) < index);
  // The copy sheds the spare room that `push` leaves, which is most of a short list.
  return isRepeated ? mergePackages([items]) : items.slice();
}

function shown(list: readonly Term[]): string {
  const items = packageOf(list.slice(0, 6));
  return items instanceof InputError ? 'several goods' : packageText(items) + (list.length > 6 ? ' + …' : '');
}

class PackageReader {
  private readonly column: PackageColumn;
  private readonly context: ReadContext;
  private readonly terms: Terms;
  private readonly stated: readonly GoodsSeparator[] | undefined;
  /** The largest supply that the user gave. */
  private readonly mostUnits: number;
  private vocabulary: Vocabulary;
  private readonly taken: ExtraSeparator[] = [];
  private readonly doubted: { separator: ExtraSeparator; term: Term; index: number }[] = [];
  private readonly keptWhole = new Set<Term>();
  private readonly asked = new Set<Shorthand>();

  constructor(column: PackageColumn, context: ReadContext) {
    const { goodsSeparator, supply = [] } = context.options;
    this.column = column;
    this.context = context;
    this.terms = new Terms(column.declared);
    this.stated = goodsSeparator && [goodsSeparator].flat();
    this.mostUnits = supply.reduce((most, [, units]) => Math.max(most, units), 1);
    this.vocabulary = new Vocabulary([], this.terms);
  }

  read(): (Package | InputError)[] {
    const sole = soleSeparatorOf(this.context);
    const texts = sole === 'none' ? this.column.texts : this.column.texts.map(fromProgramText);
    this.context.layout.goodsSeparator = this.context.options.goodsSeparator ?? sole;
    const byPosition = this.byPosition(texts);
    if (byPosition) return byPosition;

    this.vocabulary = new Vocabulary(partedAt(sole, texts, this.terms), this.terms);
    if (!this.stated) this.doubtUsualMarks(texts);
    // A shorthand is tried before the separators that would cut it up, and again on the parts that they leave.
    const counting = counts(this.mostUnits);
    this.shorthand('ranges', ranges);
    for (const separator of ['and', 'slash', 'marks'] as const) this.separator(separator);
    this.shorthand('counts', counting);
    this.separator('space');
    this.shorthand('ranges', ranges);
    this.separator('dash');
    this.prefixes();
    this.shorthand('counts', counting);
    for (const separator of ['letters', 'joined'] as const) this.separator(separator);
    this.shorthand('all', all);
    this.reportSeparators();
    if (sole !== 'none') this.doubtOddNames();

    let count = 0;
    return this.vocabulary.lists.map((list, index) => {
      checkCount((count += list.length), 'goods listed in packages');
      return list.length === 0 && withoutBrackets(texts[index]).trim() !== ''
        ? new InputError(`the package names no good (${quote(texts[index])})`)
        : packageOf(list);
    });
  }

  private doubt(index: number, cause: string, choices: readonly Choice[]): void {
    const line = this.column.lineOf(index);
    this.context.findings.doubt({ place: this.column.place(line), line, cause, choices });
  }

  /** With --goods-separator none, a cell is a name unless the user asks for a shorthand too. */
  private statedUse(shorthand: Shorthand): boolean | undefined {
    const stated = this.context.options.shorthand?.findLast(([each]) => each === shorthand)?.[1];
    const isDash = shorthand === 'ranges' && this.stated?.includes('dash');
    return stated ?? (isDash || this.stated?.includes('none') ? false : undefined);
  }

  /** Notes or asks about a shorthand that the file suggests, and says whether to go on with it. */
  private settle(
    shorthand: Shorthand,
    verdict: Verdict,
    index: number,
    text: string,
    meaning: string,
  ): boolean {
    const { findings, layout } = this.context;
    const stated = this.statedUse(shorthand);
    const [used, unused] = SHORTHAND_WORDS[shorthand];
    if (stated === undefined && verdict === 'take' && !layout.shorthands?.[shorthand])
      findings.note(`${quote(text)} was read as ${meaning}, and other packages likewise.`);
    if (stated === undefined && verdict === 'ask' && !this.asked.has(shorthand)) {
      this.asked.add(shorthand);
      const cause =
        shorthand === 'all'
          ? 'is probably not a good, and may stand for every good'
          : `could be ${used}, or ${unused}`;
      this.doubt(index, `${quote(text)} ${cause}`, [
        { label: used, answer: { shorthand: [[shorthand, true]] } },
        { label: unused, answer: { shorthand: [[shorthand, false]] } },
      ]);
    }
    const isUsed = stated ?? verdict !== 'leave';
    layout.shorthands = {
      ...layout.shorthands,
      [shorthand]: isUsed || layout.shorthands?.[shorthand] === true,
    };
    return isUsed;
  }

  private byPosition(texts: readonly string[]): (Package | InputError)[] | undefined {
    const { declared, title = '' } = this.column;
    const stated = this.statedUse('indicators');
    const found = indicatorsOf(texts, stated === true, this.mostUnits > 1);
    const index = Math.max(0, found?.vectors.findIndex(Boolean) ?? 0);
    if (!found || (stated === undefined && texts.some((text) => declared.has(text)))) return undefined;
    const inTitle = /[([]([^)\]]*)[)\]]/.exec(title)?.[1].split(/\s*[,;|]\s*|\s+/) ?? [];
    const names = [inTitle, [...declared]].find((each) => new Set(each).size === found.size);
    const goods = names ?? Array.from({ length: found.size }, (_, position) => String(position + 1));
    const meaning = `a digit for each of the goods ${conjoined(goods)}`;
    if (!this.settle('indicators', found.verdict, index, this.column.texts[index], meaning)) return undefined;
    const singles = goods.map((good): Item => [good, 1]);
    return found.vectors.map((vector, each) => {
      if (!vector && texts[each] === '') return [];
      if (!vector)
        return new InputError(`${quote(texts[each])} does not have a digit for each of ${found.size} goods`);
      return vector.flatMap((units, good): Item[] =>
        units > 1 ? [[goods[good], units]] : units ? [singles[good]] : [],
      );
    });
  }

  private doubtUsualMarks(texts: readonly string[]): void {
    const doubtful = doubtfulMark(texts, this.vocabulary.firsts, this.terms);
    if (!doubtful) return;
    const { index, mark } = doubtful;
    const others = (Object.keys(MARKS) as (keyof typeof MARKS)[]).filter(
      (other) => MARKS[other] !== mark && texts.some((text) => text.includes(MARKS[other])),
    );
    this.doubt(
      index,
      `the ${quote(mark)} in ${quote(texts[index])} could separate goods, or be part of a name`,
      [
        { label: 'it separates goods', answer: { goodsSeparator: 'usual' } },
        ...others.map((other) => ({
          label: `only ${quote(MARKS[other])} separates goods`,
          answer: { goodsSeparator: other },
        })),
        { label: 'each cell is one good', answer: { goodsSeparator: 'none' } },
      ],
    );
  }

  private shorthand(shorthand: Shorthand, convention: Convention): void {
    const { vocabulary } = this;
    const isStated = this.statedUse(shorthand) === true;
    if (this.context.options.shorthand?.findLast(([each]) => each === shorthand)?.[1] === false) return;
    const judged = judge(convention, vocabulary);
    const parts = isStated ? compoundsOf(convention, vocabulary, true) : judged?.parts;
    const term = judged?.example ?? parts?.keys().next().value;
    if (!parts || !term) return;
    const [index, meaning] = [vocabulary.firsts.get(term) ?? 0, shown(parts.get(term) ?? [])];
    if (this.settle(shorthand, judged?.verdict ?? 'take', index, term.text, meaning))
      this.vocabulary = vocabulary.with(parts);
    else if (shorthand === 'ranges' && this.stated?.includes('dash') && !this.context.options.shorthand) {
      const long = [...parts].find(([, each]) => each.length > 2)?.[0];
      this.context.findings.note(long && `${quote(long.text)} was read as its two ends, and not as a range.`);
    } else if (shorthand === 'ranges' && this.statedUse(shorthand) === undefined) this.keptWhole.add(term);
  }

  private prefixes(): void {
    const found = completed(this.vocabulary);
    if (!found) return;
    const { verdict, vocabulary, index } = found;
    if (this.settle('prefixes', verdict, index, this.column.texts[index], shown(vocabulary.lists[index])))
      this.vocabulary = vocabulary;
  }

  private separator(separator: ExtraSeparator): void {
    const { vocabulary } = this;
    const convention = SEPARATOR_CONVENTIONS[separator];
    if (this.stated) {
      if (this.stated.includes(separator))
        this.vocabulary = vocabulary.with(compoundsOf(convention, vocabulary, true));
      return;
    }
    const judged = judge(convention, vocabulary);
    if (!judged) return;
    const { verdict, parts, example: term } = judged;
    if (verdict === 'leave') {
      if (!vocabulary.hasLists && separator !== 'marks')
        for (const whole of parts.keys()) this.keptWhole.add(whole);
      return;
    }
    if (verdict === 'take') this.taken.push(separator);
    else this.doubted.push({ separator, term, index: vocabulary.firsts.get(term) ?? 0 });
    this.vocabulary = vocabulary.with(parts);
  }

  /** One question covers all the separators in doubt, since its answer states them all. */
  private reportSeparators(): void {
    const { taken, doubted, context } = this;
    const optionOf = (more: readonly ExtraSeparator[]): GoodsSeparator | GoodsSeparator[] => {
      const separators = EXTRA_SEPARATORS.filter((each) => taken.includes(each) || more.includes(each));
      return separators.length > 1 ? separators : (separators.at(0) ?? 'usual');
    };
    const words = (separators: readonly ExtraSeparator[]): string =>
      separators.map((each) => SEPARATOR_WORDS[each]).join(', and by ');
    if (taken.length > 0) {
      context.layout.goodsSeparator = optionOf([]);
      context.findings.note(`The goods of a package were taken to be separated by ${words(taken)}.`);
    }
    const whole = [...this.keptWhole].filter(
      (term) => this.vocabulary.firsts.has(term) && !/^\p{Ll}+$/u.test(term.name),
    );
    if (whole.length > 0 && taken.length === 0 && !context.known)
      context.findings.note(
        `Each of these was read as one good: ${listed(whole.map(({ name }) => quote(name)))}.`,
      );
    if (doubted.length === 0) return;
    const each = doubted.map(({ separator }) => separator);
    const sets = each.length > 1 ? [each, ...each.map((separator) => [separator])] : [each];
    const names = conjoined(doubted.map(({ term }) => quote(term.text)));
    this.doubt(doubted[0].index, `${names} could be one good or several`, [
      ...sets.map((set) => ({
        label: each.length > 1 ? `several, separated by ${words(set)}` : 'several goods',
        answer: { goodsSeparator: optionOf(set) },
      })),
      { label: 'one good', answer: { goodsSeparator: optionOf([]) } },
    ]);
  }

  /** A good that has been given a supply is never questioned, so that is the answer. */
  private doubtOddNames(): void {
    for (const [term, cause] of oddNames(this.vocabulary).slice(0, MOST_ODD_NAMES)) {
      this.doubt(this.vocabulary.firsts.get(term) ?? 0, `${quote(term.name)} ${cause}`, [
        { label: 'it is the name of one good', answer: { supply: [[term.name, 1]] } },
      ]);
    }
  }
}

/** The package of each text, or what is wrong with it. */
export function readPackages(column: PackageColumn, context: ReadContext): (Package | InputError)[] {
  return new PackageReader(column, context).read();
}
