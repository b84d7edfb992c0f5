// The role of each column. Titles suggest, and the cells decide.
import type { ColumnRole } from '../../../shared/input/importing.ts';
import type { ReadContext } from '../format.ts';
import { Casting, together } from './casting.ts';
import { columnAs, NO_HEADER } from './columns.ts';
import { settleGoods } from './goodColumns.ts';
import { settlePackages } from './packageColumn.ts';
import { settlePrice } from './priceColumn.ts';
import type { Survey } from './profile.ts';
import { wordsOf } from './titles.ts';

function settleBidder(casting: Casting): void {
  const titled = casting.open('bidder');
  // Beside "Bidder name", "Bidder id" says the same again.
  const codes = titled.filter((column) => /(id|no|nr|number|code)\W*$/i.test(casting.title(column)));
  if (titled.length === 2 && codes.length === 1) casting.set(codes, 'ignore');
  casting.choose('bidder', casting.open('bidder'));
  casting.choose('bidder', casting.open('name'));
}

/** A column that nothing else explains may name the bidders under a title that is not known here. */
function doubtBidder(casting: Casting): void {
  const { survey } = casting;
  if (casting.has('bidder') || !casting.has('price', 'unit-price')) return;
  const hasPackages = casting.has('package');
  const column = casting.open(undefined, 'suspect', 'index').find((each) => {
    const { filled, couldBeCounts, isTicks, most } = survey.profile(each);
    if (filled === 0 || isTicks || survey.isInSupplyRow(each) || survey.isSuppliedByName(each)) return false;
    if (casting.wordings[each] === 'index' && survey.isSerial(each)) return false;
    return hasPackages || !couldBeCounts || (each === 0 && most > 1) || survey.profile(each).texts > 0;
  });
  if (column === undefined) return;
  const other = !hasPackages && survey.profile(column).isNumeric ? (['good'] as const) : [];
  casting.doubt(
    column,
    `no column is titled "Bidder", and ${casting.label(column)} could name the bidders`,
    'bidder',
    ...other,
    'ignore',
  );
}

/** Whether a column titled "ID" holds counts of a good, as it does where the goods are countries. */
function isGoodCalledId(casting: Casting, column: number): boolean {
  const { survey } = casting;
  const { isTicks, texts, zeros, wanted } = survey.profile(column);
  if (survey.isInSupplyRow(column) || survey.isSuppliedByName(column)) return true;
  if (isTicks && wanted < survey.rows.length && !survey.isSerial(column)) return true;
  return casting.isCode(column) && texts === 0 && (isTicks || zeros > 1 || !survey.isNumbering(column));
}

/** Whether every cell is a label such as "Bid 7". */
function holdsBidLabels(survey: Survey, column: number): boolean {
  return (
    survey.profile(column).texts > 0 &&
    survey.rows.every(({ cells }) => /^(bid|offer)\W?\d+$/i.test(String(cells[column])))
  );
}

function settleId(casting: Casting): void {
  const bareIds = (): number[] =>
    casting.open('id').filter((column) => wordsOf(casting.title(column)) === 'id');
  const goods = casting.has('package') ? [] : bareIds().filter((column) => isGoodCalledId(casting, column));
  casting.set(goods, 'good');
  // Beside "Bid id", a bare "id" numbers the rows.
  if (casting.open('id').length === 2) casting.set(bareIds().slice(0, 1), 'ignore');
  const labelled = casting.open('index').filter((column) => holdsBidLabels(casting.survey, column));
  casting.choose('id', [...casting.open('id'), ...labelled]);
}

/** A column of nothing but XOR and OR gives the languages, under any title. */
function settleLanguage(casting: Casting): void {
  const { survey } = casting;
  const holdsLanguages = (column: number): boolean =>
    survey.profile(column).texts > 0 &&
    survey.profile(column).longestText <= 3 &&
    survey.texts(column).every((text) => /^(x?or)?$/i.test(text));
  const others = casting.open(undefined, 'suspect');
  survey.profileAll(others);
  casting.choose('language', [...casting.open('language'), ...others.filter(holdsLanguages)]);
}

/** Without a header, a name, a text and a number are probably a bidder, a package and a price. */
function doubtUntitled(casting: Casting): void {
  const { survey } = casting;
  const { header, chosen, titles } = survey.table;
  if (header || chosen.size > 0 || titles.length !== 3) return;
  if (!survey.profile(2).isNumeric || survey.profile(1).texts === 0) return;
  const roles = ['bidder', 'package', 'price'] as const;
  roles.forEach((role, column) => casting.set([column], role));
  const choices = roles.map((role, column) => columnAs(survey.table, column, role));
  casting.ask(NO_HEADER, [together('the columns are the bidder, the package and the price', choices)]);
}

/** The role of each column, where a row is a bid or a good of one. */
export function rolesOf(survey: Survey, context: ReadContext): ColumnRole[] {
  const casting = new Casting(survey, context);
  casting.set(casting.open('cost', 'supplier'), 'ignore');
  doubtUntitled(casting);
  settleBidder(casting);
  settlePrice(casting);
  settleLanguage(casting);
  casting.choose('exclusive', casting.open('exclusive'));
  settlePackages(casting);
  settleId(casting);
  doubtBidder(casting);
  if (casting.has('package')) casting.choose('units', casting.open('units'));
  else settleGoods(casting);
  return casting.roles.map((role) => role ?? 'ignore');
}
