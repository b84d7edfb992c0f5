// Which column would name the rows, and which would hold the values, if a table is a matrix.
import { meansAll } from '../../packages/everyGood.ts';
import type { Row } from '../grid.ts';
import type { Survey } from '../profile.ts';
import { NO_BID } from './matrix.ts';
import type { MatrixColumns } from './matrix.ts';

/** For each column, the role that the user gave it, or else the wording of its title, or else a blank. */
export type Kinds = readonly string[];

export interface CandidateColumns extends MatrixColumns {
  /** Whether there is a column of bidders and also one of packages, as where each row is a bid. */
  readonly hasBothSides: boolean;
  /** Whether a column under an unknown title holds text. */
  readonly hasText: boolean;
}

/** The columns that are titled as bidders or as packages. */
function titledSides(survey: Survey, kinds: Kinds): number[] {
  // To the right of the goods, amounts under "Bundle" are the values of all the goods together.
  const holdsValues = (column: number): boolean =>
    kinds[column] === 'package' &&
    column > 2 &&
    !survey.table.chosen.has(column) &&
    survey.profile(column).isNumeric;
  return [...kinds.keys()].filter(
    (column) => ['bidder', 'name', 'package'].includes(kinds[column]) && !holdsValues(column),
  );
}

function valueColumns(survey: Survey, kinds: Kinds, side: number, open: readonly number[]): number[] {
  const { titles, chosen } = survey.table;
  const sumOf = (row: Row): number =>
    open.reduce((total, column) => total + (Number(row.cells[column]) || 0), 0);
  survey.profileAll(open);
  return open.filter((column) => {
    const { numbers, texts } = survey.profile(column);
    if (chosen.has(column)) return true;
    // NO may be Norway, and not the number of a row.
    if (kinds[column] === 'index') return column > side && numbers > 0 && !survey.isSerial(column);
    // "Total" is the value of all the goods, unless it is the sum of the other cells in every row.
    if (kinds[column] === 'remark' || kinds[column] === 'record')
      return (
        meansAll(titles[column]) && survey.rows.some((row) => 2 * Number(row.cells[column]) !== sumOf(row))
      );
    return numbers > 0 || texts === 0 || survey.texts(column).every((text) => NO_BID.test(text));
  });
}

export function candidateColumns(survey: Survey, kinds: Kinds): CandidateColumns {
  const { titles, chosen } = survey.table;
  const all = [...titles.keys()];
  const sides = titledSides(survey, kinds);
  const side =
    sides.find((column) => chosen.has(column)) ??
    sides.at(0) ??
    all.find((column) => survey.profile(column).filled > 0) ??
    0;
  const open = all.filter(
    (column) =>
      column !== side &&
      titles[column] !== '' &&
      !['ignore', 'language', 'bidder', 'id'].includes(kinds[column]),
  );
  const values = valueColumns(survey, kinds, side, open);
  return {
    side,
    values,
    language: kinds.includes('language') ? kinds.indexOf('language') : undefined,
    hasBothSides: new Set(sides.map((column) => kinds[column] === 'package')).size > 1,
    hasText: new Set(open)
      .difference(new Set(values))
      .values()
      .some((column) => kinds[column] === ''),
  };
}
