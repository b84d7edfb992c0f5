import { packageText } from '../../../shared/auction/packageText.ts';
import { InputError } from '../../../shared/input/errors.ts';
import type { Shorthand } from '../../../shared/input/importing.ts';
import { quote } from '../../../shared/text/wording.ts';
import { compoundsOf, judge } from './convention.ts';
import type { Convention, Verdict } from './convention.ts';
import { doubtPackage, statedSeparators } from './packageSource.ts';
import type { PackageSource } from './packageSource.ts';
import { completed } from './prefixes.ts';
import { packageOf } from './terms.ts';
import type { Term, Vocabulary } from './terms.ts';

/** What a term is with the shorthand, and without it. */
const SHORTHAND_WORDS: Record<Shorthand, [string, string]> = {
  all: ['every good', 'a good of its own'],
  ranges: ['a range', 'no range'],
  counts: ['a count and a good', 'the name of a good'],
  prefixes: ['goods that share a word', 'goods as they are written'],
  indicators: ['a digit for each good', 'the names of goods'],
};
const SHOWN_TERMS = 6;

/** A package in which a shorthand shows, and what it would then mean. */
interface Example {
  readonly index: number;
  readonly text: string;
  readonly meaning: string;
}

function meaningOf(list: readonly Term[]): string {
  const items = packageOf(list.slice(0, SHOWN_TERMS));
  if (items instanceof InputError) return 'several goods';
  return packageText(items) + (list.length > SHOWN_TERMS ? ' + …' : '');
}

/** Decides which shorthands a column uses: by what the user said, or else by what the column shows. */
export class ShorthandChooser {
  /** The terms that look like ranges, and were read as names. */
  readonly keptWhole = new Set<Term>();
  private readonly source: PackageSource;
  private readonly asked = new Set<Shorthand>();

  constructor(source: PackageSource) {
    this.source = source;
  }

  /** Whether the user turned a shorthand on or off. The separator "none" turns all off, and "dash" ranges. */
  statedUse(shorthand: Shorthand): boolean | undefined {
    const isRuledOut = this.isSeparator('none') || (shorthand === 'ranges' && this.isSeparator('dash'));
    return this.answerTo(shorthand) ?? (isRuledOut ? false : undefined);
  }

  /** Notes or asks about a shorthand that the column suggests, and says whether to go on with it. */
  settle(shorthand: Shorthand, verdict: Verdict, example: Example): boolean {
    const { findings, layout } = this.source.context;
    const [stated, wasUsed] = [this.statedUse(shorthand), layout.shorthands?.[shorthand] === true];
    if (stated === undefined && verdict === 'take' && !wasUsed)
      findings.note(`${quote(example.text)} was read as ${example.meaning}, and other packages likewise.`);
    if (stated === undefined && verdict === 'ask') this.askOnce(shorthand, example);
    const isUsed = stated ?? verdict !== 'leave';
    layout.shorthands = { ...layout.shorthands, [shorthand]: isUsed || wasUsed };
    return isUsed;
  }

  /** The packages with this shorthand written out, if the column uses it. */
  expand(shorthand: Shorthand, convention: Convention, vocabulary: Vocabulary): Vocabulary {
    const answer = this.answerTo(shorthand);
    if (answer === false) return vocabulary;
    const judged = judge(convention, vocabulary);
    const parts = answer ? compoundsOf(convention, vocabulary, true) : judged?.parts;
    const term = judged?.example ?? parts?.keys().next().value;
    if (!parts || !term) return vocabulary;
    const [index, meaning] = [vocabulary.firsts.get(term) ?? 0, meaningOf(parts.get(term) ?? [])];
    if (this.settle(shorthand, judged?.verdict ?? 'take', { index, text: term.text, meaning }))
      return vocabulary.with(parts);
    if (shorthand === 'ranges') this.noteNoRanges(term, parts);
    return vocabulary;
  }

  /** The packages with each good's name in full, if the column writes a word once for several goods. */
  completeNames(before: Vocabulary): Vocabulary {
    const found = completed(before);
    if (!found) return before;
    const { verdict, vocabulary, index } = found;
    const example = {
      index,
      text: this.source.column.texts[index],
      meaning: meaningOf(vocabulary.lists[index]),
    };
    return this.settle('prefixes', verdict, example) ? vocabulary : before;
  }

  private answerTo(shorthand: Shorthand): boolean | undefined {
    return this.source.context.options.shorthand?.findLast(([each]) => each === shorthand)?.[1];
  }

  private isSeparator(separator: 'none' | 'dash'): boolean {
    return statedSeparators(this.source.context.options)?.includes(separator) ?? false;
  }

  private askOnce(shorthand: Shorthand, { index, text }: Example): void {
    if (this.asked.has(shorthand)) return;
    this.asked.add(shorthand);
    const [used, unused] = SHORTHAND_WORDS[shorthand];
    const cause =
      shorthand === 'all'
        ? 'is probably not a good, and may stand for every good'
        : `could be ${used}, or ${unused}`;
    doubtPackage(this.source, index, `${quote(text)} ${cause}`, [
      { label: used, answer: { shorthand: [[shorthand, true]] } },
      { label: unused, answer: { shorthand: [[shorthand, false]] } },
    ]);
  }

  private noteNoRanges(example: Term, ranges: ReadonlyMap<Term, readonly Term[]>): void {
    const { options, findings } = this.source.context;
    if (this.isSeparator('dash') && !options.shorthand) {
      const long = ranges.entries().find(([, goods]) => goods.length > 2)?.[0];
      findings.note(long && `${quote(long.text)} was read as its two ends, and not as a range.`);
    } else if (this.statedUse('ranges') === undefined) this.keptWhole.add(example);
  }
}
