import type { Choice, GoodsSeparator, ReadOptions } from '../../../shared/input/importing.ts';
import type { ReadContext } from '../format.ts';

export interface PackageColumn {
  /** A blank text gives the empty package. */
  readonly texts: readonly string[];
  /** The goods that the file or the user lists. */
  readonly declared: ReadonlySet<string>;
  /** The title may name the goods of indicators, as "Bundle (A, B, C)" does. */
  readonly title?: string;
  lineOf(index: number): number;
  place(line: number): string;
}

/** A column of packages, and the reading that it is part of. */
export interface PackageSource {
  readonly column: PackageColumn;
  readonly context: ReadContext;
}

/** Undefined where the user gave none. */
export const statedSeparators = ({ goodsSeparator }: ReadOptions): readonly GoodsSeparator[] | undefined =>
  goodsSeparator && [goodsSeparator].flat();

/** The largest supply that the user gave, or 1. */
export const mostUnitsOf = ({ supply = [] }: ReadOptions): number =>
  supply.reduce((most, [, units]) => Math.max(most, units), 1);

/** Asks about the package with this index. */
export function doubtPackage(
  { column, context }: PackageSource,
  index: number,
  cause: string,
  choices: readonly Choice[],
): void {
  const line = column.lineOf(index);
  context.findings.doubt({ place: column.place(line), line, cause, choices });
}
