// In a table with a column for each good: which of the remaining columns are goods.
import type { Casting } from './casting.ts';
import { evidentCount } from './counts.ts';
import type { Row } from './grid.ts';

/** In fewer rows than this, a column that is ticked in every row is no cause for doubt. */
const TELLING_ROWS = 8;
const MOST_DOUBTED = 8;

/** "Lot 1" is like "Lot 2", and "A" like "B". */
const shapeOf = (title: string): string =>
  title
    .replace(/\d+/g, '0')
    .replace(/(?<!\p{L})\p{Lu}(?!\p{L})/gu, 'A')
    .replace(/(?<!\p{L})\p{Ll}(?!\p{L})/gu, 'a');

/** What the rows show about the columns that may be goods. */
class Counts {
  /** The columns that some bid asks for with no other. Without such a column, that bid would be empty. */
  readonly sole = new Set<number>();
  /** The columns that hold the sum of the others in every row. */
  readonly sums: Set<number>;

  constructor({ survey }: Casting, columns: readonly number[]) {
    const isCandidate: boolean[] = [];
    for (const column of columns) isCandidate[column] = true;
    const mayBeSum = columns.length > 2 && survey.rows.length > 2;
    this.sums = new Set(mayBeSum ? columns.filter((column) => survey.profile(column).most > 1) : []);
    for (const { cells } of survey.rows) {
      let [wanted, last, total] = [0, 0, 0];
      for (let column = 0; column < cells.length; column++) {
        const units = isCandidate[column] ? (evidentCount(cells[column]) ?? 1) : 0;
        if (units > 0) [wanted, last, total] = [wanted + 1, column, total + units];
      }
      if (wanted === 1) this.sole.add(last);
      for (const column of this.sums)
        if (2 * (evidentCount(cells[column] ?? '') ?? 0) !== total) this.sums.delete(column);
    }
  }
}

/** The largest run of the columns with no bidder, price or id inside it. */
function mainRun({ roles }: Casting, columns: readonly number[]): Set<number> {
  const runs: number[][] = [];
  columns.forEach((column, place) => {
    const isParted =
      place === 0 ||
      roles
        .slice(columns[place - 1] + 1, column)
        .some((role) => role && role !== 'good' && role !== 'ignore');
    if (isParted) runs.push([]);
    runs.at(-1)?.push(column);
  });
  return new Set(runs.reduce((a, b) => (b.length > a.length ? b : a), []));
}

type Verdict = 'good' | 'ignore' | 'doubtful';

/** Whether some bids ask for the column's good, and others do not. */
function hasGaps({ survey }: Casting, column: number): boolean {
  const { wanted } = survey.profile(column);
  return wanted > 0 && wanted < survey.rows.length;
}

/**
 * Judges counts under a title such as "No", which usually numbers the rows. `neighbours` is how many goods
 * stand beside the column.
 */
function indexVerdict(casting: Casting, column: number, neighbours: number, hasGoods: boolean): Verdict {
  const { survey } = casting;
  const isUnlikeNumbers = hasGaps(casting, column) && !survey.isSerial(column);
  if (casting.title(column) === '') return isUnlikeNumbers && neighbours > 0 ? 'doubtful' : 'ignore';
  if (survey.isInSupplyRow(column) || casting.isCode(column)) return 'good';
  // Row numbers come first, and have no blanks or zeros.
  if (survey.profile(column).filled === 0 || (column === 0 && survey.isSerial(column))) return 'ignore';
  if (isUnlikeNumbers) return neighbours > 0 || !hasGoods ? 'good' : 'doubtful';
  if (neighbours !== 1) return neighbours === 2 ? 'doubtful' : 'ignore';
  return casting.title(column) === 'NO' || !survey.isNumbering(column) ? 'doubtful' : 'ignore';
}

/** Judges counts under a title such as "Accepted" or "Rank", which is usually a record about the bids. */
function recordVerdict(casting: Casting, column: number, isGoodAt: (column: number) => boolean): Verdict {
  const { survey } = casting;
  if (/total|point|eligib|activ|units|quantity|qty/i.test(casting.title(column))) return 'ignore';
  if (survey.isInSupplyRow(column)) return 'doubtful';
  const isAmongGoods = isGoodAt(column - 1) || isGoodAt(column + 1);
  if (!survey.profile(column).isTicks || !isAmongGoods || !hasGaps(casting, column)) return 'ignore';
  // A result comes after the goods, and never is all that a bid asks for.
  const isResult = casting.wordings[column] === 'record' || /^w[io]n/i.test(casting.title(column));
  const isAlone = ({ cells }: Row): boolean =>
    evidentCount(cells[column] ?? '') === 1 &&
    cells.every((cell, each) => !isGoodAt(each) || evidentCount(cell) === 0);
  return isResult && !isGoodAt(column + 1) && !survey.rows.some(isAlone) ? 'ignore' : 'doubtful';
}

/** Gives a role to a column whose title is usually no good's, since its cells may still be a good's. */
function settleTitled(casting: Casting, column: number, plain: ReadonlySet<number>): void {
  const { couldBeCounts, amounts, texts } = casting.survey.profile(column);
  if (!couldBeCounts || amounts + texts > 0) return casting.set([column], 'ignore');
  const isGoodAt = (each: number): boolean => plain.has(each) || casting.roles[each] === 'good';
  const verdict =
    casting.wordings[column] === 'index'
      ? indexVerdict(casting, column, [column - 1, column + 1].filter(isGoodAt).length, plain.size > 0)
      : recordVerdict(casting, column, isGoodAt);
  if (verdict !== 'doubtful') return casting.set([column], verdict);
  casting.doubt(
    column,
    `${casting.label(column)} could be a good, or a record about the bids`,
    'ignore',
    'good',
  );
}

/** Why a column's counts are unlike those of the other goods in `main`. */
function oddCounts(
  { survey, context }: Casting,
  column: number,
  main: ReadonlySet<number>,
): string | undefined {
  const { wanted, filled, ticks, most } = survey.profile(column);
  const rows = survey.rows.length;
  const other = main.values().find((each) => each !== column && survey.profile(each).filled > 0) ?? column;
  const isLast = !main.has(column + 1) && main.size > 2;
  if (isLast && ticks === filled && filled === rows && survey.profile(other).ticks === 0)
    return 'is ticked in another way than the other goods';
  if (wanted < rows) return undefined;
  const general = context.options.supply?.findLast(([good]) => good === null)?.[1];
  if (general !== undefined && most > general) return 'has counts above the supply';
  if (general === undefined && most > 1 && rows > 3 && survey.isSerial(column))
    return 'counts up like the numbers of rows';
  return rows >= TELLING_ROWS && most === 1 ? 'is ticked in every bid' : undefined;
}

/** Why a column of counts may be no good. */
function suspicion(
  casting: Casting,
  column: number,
  counts: Counts,
  main: ReadonlySet<number>,
  shapes: ReadonlyMap<string, number>,
): string | undefined {
  const { survey } = casting;
  const { wanted, amounts, filled } = survey.profile(column);
  if (wanted + amounts === 0) return undefined;
  if (survey.table.grid.marks?.hiddenColumns.has(column)) return 'is hidden';
  if (survey.isInSupplyRow(column) || shapes.size === 0) return undefined;
  if (amounts > filled / 2) return 'holds amounts';
  if (counts.sole.has(column)) return undefined;
  if (counts.sums.has(column)) return 'holds the sum of the other goods';
  if (casting.wordings[column] === 'suspect') return 'has the title of a record about the bids';
  if ((shapes.get(shapeOf(casting.title(column))) ?? 0) > 1 && survey.table.header) return undefined;
  if (!main.has(column)) return 'stands apart from the other goods';
  if (shapes.size === 2 && shapes.values().some((count) => count > 1) && survey.table.header)
    return 'is named unlike the other goods';
  return oddCounts(casting, column, main);
}

/** The open columns that hold counts, under a title that may well be a good's. */
function plainColumns(casting: Casting): number[] {
  const { survey } = casting;
  // One word down a whole column may be an unknown tick, which must be refused and not dropped.
  const isOneWord = (column: number): boolean =>
    !casting.wordings[column] &&
    survey.profile(column).longestText < 8 &&
    new Set(survey.texts(column).flatMap((text) => text.toLowerCase() || [])).size < 2;
  const isRowNumber = (column: number): boolean =>
    column === 0 &&
    survey.rows.length > 3 &&
    survey.isSerial(column) &&
    !survey.isInSupplyRow(column) &&
    casting.roles[1] !== undefined;
  return casting
    .open(undefined, 'suspect')
    .filter((column) => (survey.profile(column).couldBeCounts || isOneWord(column)) && !isRowNumber(column));
}

/** How many of the goods have a title of each shape. A single good has nothing to be compared with. */
function shapesOf(casting: Casting, goods: readonly number[]): Map<string, number> {
  const byShape = Map.groupBy(goods.length > 1 ? goods : [], (column) => shapeOf(casting.title(column)));
  return new Map(Array.from(byShape, ([shape, { length }]) => [shape, length]));
}

export function settleGoods(casting: Casting): void {
  const { survey } = casting;
  const open = [...casting.roles.keys()].filter((column) => !casting.roles[column]);
  survey.profileAll(open);
  casting.set(
    open.filter((column) => survey.isSuppliedByName(column)),
    'good',
  );
  const plain = new Set(plainColumns(casting));
  for (const column of casting.open('index', 'remark', 'record', 'units'))
    settleTitled(casting, column, plain);

  const goods = [...casting.roles.keys()].filter(
    (column) => plain.has(column) || casting.roles[column] === 'good',
  );
  survey.profileAll(goods);
  const [counts, main, shapes] = [
    new Counts(casting, goods),
    mainRun(casting, goods),
    shapesOf(casting, goods),
  ];
  let doubted = 0;
  for (const column of plain) {
    casting.roles[column] = 'good';
    const cause = doubted < MOST_DOUBTED && suspicion(casting, column, counts, main, shapes);
    if (!cause) continue;
    const label = casting.label(column).replace(/^column /, '');
    casting.doubt(column, `the column ${label} ${cause}, so it may not be a good`, 'good', 'ignore');
    doubted++;
  }
}
