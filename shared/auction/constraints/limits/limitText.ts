// A limit in words.
import { conjoined, quote, wholeNumbers } from '../../../text/wording.ts';
import { figuresOf, measureOf } from './limit.ts';
import type { Limit } from './limit.ts';

type List = (names: readonly string[]) => string;

const percent = (share: number): string => `${Number((100 * share).toPrecision(6))}%`;

function rangeText(
  low: number | undefined,
  high: number | undefined,
  write: (figure: number) => string,
): string[] {
  if (low === undefined) return high === undefined ? [] : [`at most ${write(high)}`];
  if (high === undefined) return [`at least ${write(low)}`];
  return [low === high ? `exactly ${write(low)}` : `from ${write(low)} to ${write(high)}`];
}

/** Such as "700 and 800" or "the band 700". It is blank where every good counts. */
function goodsText({ goods, within = [] }: Limit, list: List): string {
  const groups = within.map(([grouping, names]) => `${grouping} ${list(names)}`);
  return [...(goods ? [list(goods)] : []), ...groups].join(' in ');
}

function subjectOf(
  { bidders, each, ifWinning, max, maxShare }: Limit,
  list: List,
): [subject: string, isPlural: boolean] {
  if (bidders?.length === 1) return [bidders[0], false];
  if (!each) return [`${bidders ? list(bidders) : 'All bidders'} together`, true];
  if (bidders) return [`Each of ${list(bidders)}`, false];
  return [ifWinning && (max ?? maxShare) === undefined ? 'Each winner' : 'Each bidder', false];
}

function winnersText(limit: Limit, goods: string, list: List): string {
  const { bidders, each, min, max, minShare, maxShare } = limit;
  if (each && min === 1 && figuresOf(limit).length === 1)
    return `${subjectOf(limit, list)[0]} wins ${goods ? `some of ${goods}` : 'something'}`;
  const ranges = [
    ...rangeText(min, max, wholeNumbers),
    ...rangeText(minShare, maxShare, percent).map((range) => `${range} of all winners`),
  ];
  const among = each
    ? `, for ${subjectOf(limit, list)[0].replace(/^Each/, 'each')},`
    : bidders
      ? ` among ${list(bidders)}`
      : '';
  return `The number of winners${goods && ` of ${goods}`}${among} is ${ranges.join(' and ')}`;
}

function measuredText(limit: Limit, goods: string, list: List): string {
  const { min, max, minShare, maxShare } = limit;
  const [subject, isPlural] = subjectOf(limit, list);
  const measure = measureOf(limit);
  const [amounts, shares] = [rangeText(min, max, wholeNumbers), rangeText(minShare, maxShare, percent)];
  const wins = `${subject} ${isPlural ? 'win' : 'wins'}`;
  if (measure === 'amount') {
    const ranges = [...amounts, ...shares.map((range) => `${range} of all winning bids`)];
    return `${wins} bids${goods && ` for ${goods}`} that total ${ranges.join(' and ')}`;
  }
  const unit = measure === 'units' && (max ?? min) === 1 ? 'unit' : measure;
  const ranges = [
    ...amounts.map((range) => `${range} ${unit}`),
    ...shares.map((range) => `${range} of all bidders' ${measure}`),
  ];
  return `${wins} ${ranges.join(' and ')}${goods && ` of ${goods}`}`;
}

/** A list of more than `most` names is cut short. */
export function limitSentence(limit: Limit, most?: number): string {
  const list: List = (names) => conjoined(names, most);
  const { per, ifWinning, held = [], heldIn = [] } = limit;
  const goods = goodsText(limit, list);
  const holders = [...new Set([...held.map(([bidder]) => bidder), ...heldIn.map(({ bidder }) => bidder)])];
  const hasFloor = (limit.min ?? limit.minShare) !== undefined;
  const text =
    measureOf(limit) === 'winners' ? winnersText(limit, goods, list) : measuredText(limit, goods, list);
  return [
    text + (per === undefined ? '' : ` in each ${per}`),
    ...(ifWinning && hasFloor && !text.startsWith('Each winner') ? ['or nothing'] : []),
    ...(holders.length > 0 ? [`counting the holdings of ${list(holders)}`] : []),
  ].join(', ');
}

/** The words after "the" that pick out a limit: its name, or else what it is on. */
export function limitSubject(limit: Limit, list: List): string {
  if (limit.name !== undefined) return `limit ${quote(limit.name)}`;
  const goods = goodsText(limit, list);
  return `limit on ${measureOf(limit)}${goods && ` of ${goods}`}${limit.bidders ? ` for ${list(limit.bidders)}` : ''}`;
}

/** What a scenario says when it changes only a limit's figures or holdings. */
export function revisionText(stated: Limit): string {
  const { min, max, minShare, maxShare } = stated;
  const ranges = [...rangeText(min, max, wholeNumbers), ...rangeText(minShare, maxShare, percent)];
  return `The ${limitSubject(stated, conjoined)} ${ranges.length > 0 ? `becomes ${ranges.join(' and ')}` : 'is changed'}`;
}

/** What a report calls a limit. */
export function limitLabel({ name }: Limit, index: number): string {
  return name ?? `Limit ${index + 1}`;
}

export function holdingsText({ held = [], heldIn = [] }: Limit): string {
  return [
    ...held.map(([bidder, amount]) => `${bidder}: ${wholeNumbers(amount)}`),
    ...heldIn.map(({ bidder, group, amount }) => `${bidder} in ${group}: ${wholeNumbers(amount)}`),
  ].join('; ');
}
