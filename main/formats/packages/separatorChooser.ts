import { EXTRA_SEPARATORS } from '../../../shared/input/importing.ts';
import type { ExtraSeparator, GoodsSeparator } from '../../../shared/input/importing.ts';
import { conjoined, listed, quote } from '../../../shared/text/wording.ts';
import { compoundsOf, judge } from './convention.ts';
import { doubtPackage, statedSeparators } from './packageSource.ts';
import type { PackageSource } from './packageSource.ts';
import { SEPARATOR_CONVENTIONS } from './separators.ts';
import type { Term, Vocabulary } from './terms.ts';
import { doubtfulMark, MARKS } from './usualSeparators.ts';

const SEPARATOR_WORDS: Record<ExtraSeparator, string> = {
  space: 'spaces',
  and: '& or "and"',
  slash: '/',
  dash: 'dashes',
  marks: 'other marks',
  letters: 'nothing, each letter being a good',
  joined: 'nothing, being run together',
};

const inWords = (separators: readonly ExtraSeparator[]): string =>
  separators.map((each) => SEPARATOR_WORDS[each]).join(', and by ');

/** Decides which separators a column uses: by what the user said, or else by what the column shows. */
export class SeparatorChooser {
  private readonly source: PackageSource;
  private readonly stated: readonly GoodsSeparator[] | undefined;
  private readonly taken: ExtraSeparator[] = [];
  private readonly doubted: { separator: ExtraSeparator; term: Term; index: number }[] = [];
  /** The terms that a separator could have parted, and that were read as names. */
  private readonly keptWhole: Set<Term>;

  constructor(source: PackageSource, keptWhole: Set<Term>) {
    this.source = source;
    this.stated = statedSeparators(source.context.options);
    this.keptWhole = keptWhole;
  }

  /** Asks where one of the usual marks may be part of a name, as in "Dallas, TX". */
  doubtUsualMarks(texts: readonly string[], { firsts, terms }: Vocabulary): void {
    const doubtful = this.stated ? undefined : doubtfulMark(texts, firsts, terms);
    if (!doubtful) return;
    const { index, mark } = doubtful;
    const others = (Object.keys(MARKS) as (keyof typeof MARKS)[]).filter(
      (other) => MARKS[other] !== mark && texts.some((text) => text.includes(MARKS[other])),
    );
    const cause = `the ${quote(mark)} in ${quote(texts[index])} could separate goods, or be part of a name`;
    doubtPackage(this.source, index, cause, [
      { label: 'it separates goods', answer: { goodsSeparator: 'usual' } },
      ...others.map((other) => ({
        label: `only ${quote(MARKS[other])} separates goods`,
        answer: { goodsSeparator: other },
      })),
      { label: 'each cell is one good', answer: { goodsSeparator: 'none' } },
    ]);
  }

  /** The packages parted at this separator too, if the column uses it. */
  part(separator: ExtraSeparator, vocabulary: Vocabulary): Vocabulary {
    const convention = SEPARATOR_CONVENTIONS[separator];
    if (this.stated)
      return this.stated.includes(separator)
        ? vocabulary.with(compoundsOf(convention, vocabulary, true))
        : vocabulary;
    const judged = judge(convention, vocabulary);
    if (!judged) return vocabulary;
    const { verdict, parts, example: term } = judged;
    if (verdict === 'leave') {
      if (!vocabulary.hasLists && separator !== 'marks')
        for (const whole of parts.keys()) this.keptWhole.add(whole);
      return vocabulary;
    }
    if (verdict === 'take') this.taken.push(separator);
    else this.doubted.push({ separator, term, index: vocabulary.firsts.get(term) ?? 0 });
    return vocabulary.with(parts);
  }

  /** Says what was assumed, and asks what is left open. */
  report(vocabulary: Vocabulary): void {
    const { layout, findings, known } = this.source.context;
    if (this.taken.length > 0) {
      layout.goodsSeparator = this.optionWith([]);
      findings.note(`The goods of a package were taken to be separated by ${inWords(this.taken)}.`);
    } else if (!known) this.noteKeptWhole(vocabulary);
    if (this.doubted.length > 0) this.ask();
  }

  /** The correction that states the separators taken, and these too. */
  private optionWith(more: readonly ExtraSeparator[]): GoodsSeparator | GoodsSeparator[] {
    const separators = EXTRA_SEPARATORS.filter((each) => this.taken.includes(each) || more.includes(each));
    return separators.length > 1 ? separators : (separators.at(0) ?? 'usual');
  }

  private noteKeptWhole({ firsts }: Vocabulary): void {
    const names = [...this.keptWhole]
      .filter((term) => firsts.has(term) && !/^\p{Ll}+$/u.test(term.name))
      .map(({ name }) => quote(name));
    this.source.context.findings.note(
      names.length > 0 && `Each of these was read as one good: ${listed(names)}.`,
    );
  }

  /** One question covers all the separators in doubt, since its answer states them all. */
  private ask(): void {
    const all = this.doubted.map(({ separator }) => separator);
    const sets = all.length > 1 ? [all, ...all.map((separator) => [separator])] : [all];
    const names = conjoined(this.doubted.map(({ term }) => quote(term.text)));
    doubtPackage(this.source, this.doubted[0].index, `${names} could be one good or several`, [
      ...sets.map((set) => ({
        label: all.length > 1 ? `several, separated by ${inWords(set)}` : 'several goods',
        answer: { goodsSeparator: this.optionWith(set) },
      })),
      { label: 'one good', answer: { goodsSeparator: this.optionWith([]) } },
    ]);
  }
}
