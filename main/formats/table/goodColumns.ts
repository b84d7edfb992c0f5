// In a table with a column for each good: which of the remaining columns are goods.
import type { Casting } from './casting.ts';
import { evidentCount } from './counts.ts';
import type { Row } from './grid.ts';

/** Fewer rows than this say nothing by all asking for one good. */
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

/** A title that is usually no good's, over cells that may be a good's all the same. */
function settleTitled(casting: Casting, column: number, plain: ReadonlySet<number>): void {
  const { survey } = casting;
  const { isTicks, wanted, filled, couldBeCounts, amounts, texts } = survey.profile(column);
  const [wording, label] = [casting.wordings[column], casting.label(column)];
  const isGoodAt = (each: number): boolean => plain.has(each) || casting.roles[each] === 'good';
  const neighbours = Number(isGoodAt(column - 1)) + Number(isGoodAt(column + 1));
  const hasGaps = wanted > 0 && wanted < survey.rows.length;
  const doubt = (): void =>
    casting.doubt(column, `${label} could be a good, or a record about the bids`, 'ignore', 'good');
  casting.roles[column] = 'ignore';
  if (!couldBeCounts || amounts + texts > 0) return;
  if (wording === 'index') {
    if (casting.title(column) === '')
      return void (hasGaps && !survey.isSerial(column) && neighbours > 0 && doubt());
    if (survey.isInSupplyRow(column) || casting.isCode(column)) return casting.set([column], 'good');
    // Row numbers come first, and have no blanks or zeros.
    if (filled === 0 || (column === 0 && survey.isSerial(column))) return;
    if (hasGaps && !survey.isSerial(column))
      return neighbours > 0 || plain.size === 0 ? casting.set([column], 'good') : doubt();
    return void (
      (neighbours === 2 ||
        (neighbours === 1 && (casting.title(column) === 'NO' || !survey.isNumbering(column)))) &&
      doubt()
    );
  }
  const isTally = /total|point|eligib|activ|units|quantity|qty/i.test(casting.title(column));
  const isResult = wording === 'record' || /^w[io]n/i.test(casting.title(column));
  if (survey.isInSupplyRow(column) && !isTally) return doubt();
  if (!isTicks || isTally || neighbours === 0) return;
  const isAlone = ({ cells }: Row): boolean =>
    evidentCount(cells[column] ?? '') === 1 &&
    cells.every((cell, each) => !isGoodAt(each) || evidentCount(cell) === 0);
  // A result comes after the goods, and never is all that a bid asks for.
  const isAfterGoods = isResult && !isGoodAt(column + 1);
  if (hasGaps && (!isAfterGoods || survey.rows.some(isAlone))) doubt();
}

/** Why a column of counts may be no good. */
function suspicion(
  casting: Casting,
  column: number,
  counts: Counts,
  main: ReadonlySet<number>,
  shapes: ReadonlyMap<string, number>,
): string | undefined {
  const { survey, context } = casting;
  const { wanted, amounts, filled, ticks, most } = survey.profile(column);
  const rows = survey.rows.length;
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
  const other = survey.profile(
    main.values().find((each) => each !== column && survey.profile(each).filled > 0) ?? column,
  );
  const isLast = !main.has(column + 1) && main.size > 2;
  if (isLast && ticks === filled && filled === rows && other.ticks === 0)
    return 'is ticked in another way than the other goods';
  const general = context.options.supply?.findLast(([good]) => good === null)?.[1];
  if (general !== undefined && most > general && wanted === rows) return 'has counts above the supply';
  if (general === undefined && most > 1 && wanted === rows && rows > 3 && survey.isSerial(column))
    return 'counts up like the numbers of rows';
  return wanted === rows && rows >= TELLING_ROWS && most === 1 ? 'is ticked in every bid' : undefined;
}

export function settleGoods(casting: Casting): void {
  const { survey } = casting;
  const open = [...casting.roles.keys()].filter((column) => !casting.roles[column]);
  survey.profileAll(open);
  casting.set(
    open.filter((column) => survey.isSuppliedByName(column)),
    'good',
  );
  // One word down a whole column may be a tick that is not known here, which must be refused and not dropped.
  const isOneWord = (column: number): boolean =>
    survey.profile(column).longestText < 8 &&
    new Set(
      survey
        .texts(column)
        .filter(Boolean)
        .map((text) => text.toLowerCase()),
    ).size < 2;
  const isRowNumber = (column: number): boolean =>
    column === 0 &&
    survey.rows.length > 3 &&
    survey.isSerial(column) &&
    !survey.isInSupplyRow(column) &&
    casting.roles[1] !== undefined;
  const plain = casting
    .open(undefined, 'suspect')
    .filter(
      (column) =>
        (survey.profile(column).couldBeCounts || (!casting.wordings[column] && isOneWord(column))) &&
        !isRowNumber(column),
    );
  const isPlain = new Set(plain);
  for (const column of casting.open('index', 'remark', 'record', 'units'))
    settleTitled(casting, column, isPlain);

  const goods = [...casting.roles.keys()].filter(
    (column) => isPlain.has(column) || casting.roles[column] === 'good',
  );
  const shapes = new Map<string, number>();
  for (const column of goods.length > 1 ? goods : []) {
    const shape = shapeOf(casting.title(column));
    shapes.set(shape, (shapes.get(shape) ?? 0) + 1);
  }
  survey.profileAll(goods);
  const [counts, main] = [new Counts(casting, goods), mainRun(casting, goods)];
  let doubted = 0;
  for (const column of plain) {
    const cause = doubted < MOST_DOUBTED ? suspicion(casting, column, counts, main, shapes) : undefined;
    if (cause === undefined) casting.roles[column] = 'good';
    else
      casting.doubt(
        column,
        `the column ${casting.label(column).replace(/^column /, '')} ${cause}, so it may not be a good`,
        'good',
        'ignore',
      );
    doubted += Number(cause !== undefined);
  }
}
