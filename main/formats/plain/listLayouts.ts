// What the numbers on the lines of a plain list are, judged by all the lines.
import { LIST_LAYOUTS } from '../../../shared/input/importing.ts';
import type { ListLayout } from '../../../shared/input/importing.ts';
import { noteTaken } from '../format.ts';
import type { ReadContext } from '../format.ts';
import type { NumberLine } from '../numberLines.ts';
import { question } from '../problems.ts';

interface Shape {
  readonly words: string;
  /** Positions on a line of so many words. The goods run from the first up to the end. */
  parts(length: number): { bidder?: number; price: number; first: number; end: number };
}

export const SHAPES: Record<ListLayout, Shape> = {
  'price-goods': { words: 'a price and then goods', parts: (end) => ({ price: 0, first: 1, end }) },
  'bidder-price-goods': {
    words: "a bidder's number, a price and then goods",
    parts: (end) => ({ bidder: 0, price: 1, first: 2, end }),
  },
  'price-size-goods': {
    words: 'a price, the number of goods and then the goods',
    parts: (end) => ({ price: 0, first: 2, end }),
  },
  'price-goods-end': {
    words: 'a price, goods and a closing mark',
    parts: (end) => ({ price: 0, first: 1, end: end - 1 }),
  },
  'goods-price': {
    words: 'goods and then a price',
    parts: (end) => ({ price: end - 1, first: 0, end: end - 1 }),
  },
};

const isWhole = (word: string): boolean => /^\d{1,15}$/.test(word);

/** How well a layout explains the lines. */
interface Fit {
  readonly layout: ListLayout;
  /** The lines that it cannot read, or in which it finds a good twice. */
  readonly faults: number;
  readonly highest: number;
  /** How many numbers up to the highest good are in fewer than two bids. A price read as a good adds many. */
  readonly unused: number;
}

function fitOf(layout: ListLayout, lines: readonly NumberLine[]): Fit {
  const uses = new Map<string, number>();
  let [faults, highest] = [0, 0];
  for (const { words } of lines) {
    const { first, end } = SHAPES[layout].parts(words.length);
    const goods = words.slice(first, end);
    if (goods.length === 0 || !goods.every(isWhole) || new Set(goods).size < goods.length) faults++;
    for (const good of goods.filter(isWhole)) {
      uses.set(good, (uses.get(good) ?? 0) + 1);
      highest = Math.max(highest, Number(good));
    }
  }
  return {
    layout,
    faults,
    highest,
    unused:
      highest -
      uses
        .values()
        .filter((count) => count > 1)
        .toArray().length,
  };
}

/** The other layouts that the lines give a reason to try. */
function rivalsOf(lines: readonly NumberLine[]): ListLayout[] {
  const every = (test: (words: readonly string[]) => boolean): boolean =>
    lines.every(({ words }) => words.length > 2 && test(words));
  const last = lines[0].words.at(-1) ?? '';
  return [
    every(([bidder]) => isWhole(bidder) || !/\d[.,]\d/.test(bidder)) && 'bidder-price-goods',
    lines.length > 1 && every((words) => Number(words[1]) === words.length - 2) && 'price-size-goods',
    /^(0|-1)$/.test(last) && every((words) => words.at(-1) === last) && 'price-goods-end',
    lines.every(({ words }) => isWhole(words[0])) && 'goods-price',
  ].filter((layout): layout is ListLayout => layout !== false);
}

/** Whether the first numbers count from 1 like bidders: with repeats, or one up on each line. */
function startsWithBidders(lines: readonly NumberLine[]): boolean {
  const firsts = lines.map(({ words }) => Number(words[0]));
  const distinct = new Set(firsts).size;
  return (
    lines.length > 1 &&
    firsts.every((first) => first <= distinct) &&
    (distinct < lines.length || firsts.every((first, index) => first - index === firsts[0]))
  );
}

/** Whether the goods are listed in order, apart from a second number that is mostly out of it. */
function hasPriceSecond(lines: readonly NumberLine[]): boolean {
  return (
    lines.filter(({ words }) => Number(words[1]) > Number(words[2])).length > 0.75 * lines.length &&
    lines.every(({ words }) => words.slice(3).every((word, index) => Number(word) > Number(words[index + 2])))
  );
}

/** Whether a layout explains the lines well enough to stand against the usual one. */
function isPlausible(
  { layout, faults, highest, unused }: Fit,
  usual: Fit,
  lines: readonly NumberLine[],
  goodCount = -1,
): boolean {
  if (faults > usual.faults || faults > lines.length / 2) return false;
  if (layout === 'price-size-goods' || layout === 'price-goods-end' || faults < usual.faults) return true;
  if (usual.faults === 0 && usual.highest <= goodCount)
    return layout === 'bidder-price-goods' && startsWithBidders(lines) && hasPriceSecond(lines);
  const hasFewerGoods = 2 * highest <= usual.highest && unused < usual.unused;
  if (layout === 'goods-price') return hasFewerGoods;
  return (
    startsWithBidders(lines) || (hasFewerGoods && lines.every(({ words }) => Number(words[1]) > highest))
  );
}

/** The layouts that fit the lines, the likeliest first. */
function fittingLayouts(lines: readonly NumberLine[], goodCount: number | undefined): ListLayout[] {
  const rivals = lines.length === 0 ? [] : rivalsOf(lines);
  if (rivals.length === 0) return ['price-goods'];
  const usual = fitOf('price-goods', lines);
  const plausible = rivals
    .map((layout) => fitOf(layout, lines))
    .filter((fit) => isPlausible(fit, usual, lines, goodCount));
  const [only] = plausible.length === 1 ? plausible : [];
  const keepsToCount =
    only &&
    goodCount !== undefined &&
    usual.highest > goodCount &&
    only.highest <= goodCount &&
    startsWithBidders(lines);
  if (only && (usual.faults > lines.length / 2 || keepsToCount)) return [only.layout];
  return [...plausible, usual].map(({ layout }) => layout);
}

/** `goodCount` is what the file's first line says, if it counts the goods. */
export function listLayoutOf(
  lines: readonly NumberLine[],
  goodCount: number | undefined,
  context: ReadContext,
): ListLayout {
  const { options, findings } = context;
  const stated = LIST_LAYOUTS.find((layout) => layout === options.layout);
  if (options.layout && !stated)
    throw question(
      `the file is a plain list, and ${options.layout} is a layout of tables`,
      'layout',
      'format',
    );
  const layouts = stated ? [stated] : fittingLayouts(lines, goodCount);
  if (layouts.length > 1)
    findings.doubt({
      place: `line ${lines[0].line}`,
      line: lines[0].line,
      cause: 'the numbers on each line can be read in several ways',
      choices: layouts.map((layout) => ({
        label: `each line is ${SHAPES[layout].words}`,
        answer: { layout },
      })),
    });
  noteTaken(context, { layout: layouts[0] });
  return layouts[0];
}
