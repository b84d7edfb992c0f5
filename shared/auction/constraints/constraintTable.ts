import { capitalised } from '../../text/wording.ts';
import { valueText } from '../schema/valueText.ts';
import { constraintsOf } from './constraints.ts';
import type { ConstraintLists, Kind } from './constraints.ts';

export interface ConstraintTable {
  readonly title: string;
  readonly head: string[];
  /** Figures stay numbers, and everything else is text. */
  readonly rows: readonly (readonly (string | number)[])[];
  /** How many columns come before the first figure. */
  readonly textColumns: number;
}

/** The constraints of one kind for a report, with a column for each field unless the kind has columns of its own. */
export function constraintTable(rules: ConstraintLists, kind: Kind): ConstraintTable {
  const title = capitalised(kind.key);
  if (kind.columns) {
    const columns = Object.entries(kind.columns);
    const rows = constraintsOf(rules, kind).map((constraint, index) =>
      columns.map(([, cellOf]) => cellOf(constraint, index)),
    );
    return { title, head: columns.map(([heading]) => heading), rows, textColumns: columns.length };
  }
  const fields = Object.entries(kind.fields);
  const firstFigure = fields.findIndex(([, { type }]) => type === 'number');
  return {
    title,
    head: fields.map(([key, { label }]) => label ?? key),
    rows: constraintsOf(rules, kind).map((constraint) =>
      fields.map(([key, field]) => {
        const value = constraint[key];
        return typeof value === 'number' ? value : valueText(field, value);
      }),
    ),
    textColumns: firstFigure < 0 ? fields.length : firstFigure,
  };
}
