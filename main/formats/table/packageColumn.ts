// Which columns hold the packages, if any do.
import type { Choice } from '../../../shared/input/importing.ts';
import { conjoined } from '../../../shared/text/wording.ts';
import { MOST_CHOICES, together } from './casting.ts';
import type { Casting } from './casting.ts';
import { columnAs } from './columns.ts';
import { wordsOf } from './titles.ts';

const SLOT_TITLE = /^(item|good|lot|licen[cs]e) ?\d+$/;
const GOOD_CODE_TITLE = /^(item|good|lot|licen[cs]e|package|bundle)s? (id|no|nr|number|name|code)s?$/;
const GOODS_TITLE = /^(item|good|lot|licen[cs]e|product|region|asset)s?\b/;

/** Beside "Item", a "Package" that repeats from row to row labels the bid that the rows make up. */
function labelsItems({ survey, roles }: Casting, label: number, item: number): boolean {
  const price = Math.max(roles.indexOf('price'), roles.indexOf('unit-price'));
  const [labels, items, prices] = [survey.texts(label), survey.texts(item), survey.texts(price)];
  return (
    /^(package|bundle|combination|paket)$/.test(wordsOf(survey.table.titles[label])) &&
    /^(item|good|lot|licen[cs]e)$/.test(wordsOf(survey.table.titles[item])) &&
    labels.some(
      (text, row) =>
        row > 0 &&
        [labels[row - 1], ''].includes(text) &&
        items[row] !== items[row - 1] &&
        [prices[row - 1], ''].includes(prices[row]),
    )
  );
}

/** A package may run on into the next columns, which then have no title, or the same with a number. */
function doubtRunOn(casting: Casting): void {
  const { survey } = casting;
  const first = casting.roles.indexOf('package');
  const stem = (column: number): string => wordsOf(casting.title(column)).replace(/s? ?\d*$/, '');
  const further: number[] = [];
  for (let column = first + 1; column < casting.roles.length && further.length < 100; column++) {
    if (casting.roles[column] || !['', stem(first)].includes(stem(column))) break;
    if (survey.profile(column).filled > 0) further.push(column);
  }
  if (further.length === 0 || further.some((column) => survey.profile(column).longestText > 30)) return;
  casting.set(further, 'package');
  const all = (role: 'package' | 'ignore'): Choice[] =>
    further.map((column) => columnAs(survey.table, column, role));
  casting.ask(
    `the package in ${casting.label(first)} could run on into ${conjoined(further.map((column) => casting.label(column)))}`,
    [
      together('those cells hold more of its goods', [
        columnAs(survey.table, first, 'package'),
        ...all('package'),
      ]),
      together('those cells go unread', all('ignore')),
    ],
  );
}

/** Gives the packages to one of the columns that are titled so, and asks if several could have them. */
function chooseTitled(casting: Casting, titled: readonly number[]): void {
  const items =
    titled.length === 2
      ? titled.filter((column, place) => labelsItems(casting, titled[1 - place], column))
      : [];
  if (items.length === 1) casting.set(titled, 'ignore');
  const each = titled.map((column) => columnAs(casting.survey.table, column, 'package'));
  casting.choose('package', items.length === 1 ? items : titled, together('they all hold the package', each));
}

/** "Lot 1" and "Lot 2" may hold the names of a bid's first and second good, and not ticks. */
function slotsAmong(casting: Casting, unknown: readonly number[]): number[] {
  const { survey } = casting;
  const slots = unknown.filter((column) => SLOT_TITLE.test(wordsOf(casting.title(column))));
  const holdNames =
    slots.length > 1 &&
    slots.every((column) => survey.profile(column).texts >= survey.profile(column).filled) &&
    survey.profile(slots[0]).longestText > 0 &&
    new Set(slots.flatMap((column) => survey.texts(column))).size > 2;
  return holdNames ? slots : [];
}

/** Where no column could be a good's, the packages are under a title that is not known here. */
function guessPackages(casting: Casting, unknown: readonly number[]): void {
  const { survey } = casting;
  const couldBeGood = (column: number): boolean =>
    survey.profile(column).couldBeCounts && !GOOD_CODE_TITLE.test(wordsOf(casting.title(column)));
  if (unknown.length === 0 || unknown.some(couldBeGood) || !casting.has('price', 'unit-price')) return;
  if (casting.open('index', 'suspect').some((column) => survey.profile(column).isTicks)) return;

  const likely = unknown.filter((column) => GOODS_TITLE.test(wordsOf(casting.title(column))));
  if (likely.length === 1) {
    casting.set(likely, 'package');
    return casting.context.findings.note(`${casting.label(likely[0])} was read as the packages.`);
  }
  const shown = unknown.slice(-MOST_CHOICES).reverse();
  casting.roles[shown[0]] = 'package';
  casting.ask(
    'there is neither a "Package" column nor a column for each good',
    shown.map((column) => columnAs(survey.table, column, 'package')),
  );
}

/** Beside columns of ticks, a "Package" column may only label or count them. */
function doubtTicks(casting: Casting, column: number, unknown: readonly number[]): void {
  const { survey } = casting;
  const ticks = unknown.filter((each) => survey.profile(each).isTicks || survey.isInSupplyRow(each));
  if (ticks.length < 2) return;
  const written = survey.texts(column).join().toLowerCase();
  if (ticks.every((each) => written.includes(casting.title(each).toLowerCase()))) return;
  casting.ask(
    `the goods could be those in ${casting.label(column)}, or the columns ${conjoined(ticks.map((each) => casting.label(each)))}`,
    [
      columnAs(survey.table, column, 'package'),
      { ...columnAs(survey.table, column, 'ignore'), label: 'each of those columns is a good' },
    ],
  );
}

export function settlePackages(casting: Casting): void {
  const titled = casting.open('package');
  if (casting.has('package', 'good')) return casting.set(titled, 'ignore');
  const unknown = casting.open(undefined);
  casting.survey.profileAll(unknown);
  if (titled.length === 0) {
    const slots = slotsAmong(casting, unknown);
    return slots.length > 0 ? casting.set(slots, 'package') : guessPackages(casting, unknown);
  }
  chooseTitled(casting, titled);
  doubtRunOn(casting);
  if (titled.length === 1) doubtTicks(casting, titled[0], unknown);
}
