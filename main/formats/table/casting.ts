import { withAnswer } from '../../../shared/input/importing.ts';
import type { Choice, ColumnRole } from '../../../shared/input/importing.ts';
import { conjoined } from '../../../shared/text/wording.ts';
import type { ReadContext } from '../format.ts';
import { columnAs, doubtRole } from './columns.ts';
import type { Survey } from './profile.ts';
import { labelOf } from './table.ts';
import { wordingOf } from './titles.ts';
import type { Wording } from './titles.ts';

export const MOST_CHOICES = 4;

/** The roles found so far. A column without one is still open. */
export class Casting {
  readonly survey: Survey;
  readonly context: ReadContext;
  readonly wordings: readonly (Wording | undefined)[];
  readonly roles: (ColumnRole | undefined)[];

  constructor(survey: Survey, context: ReadContext) {
    const { titles, chosen } = survey.table;
    this.survey = survey;
    this.context = context;
    this.wordings = titles.map(wordingOf);
    this.roles = titles.map((_, column) => chosen.get(column));
  }

  has(...roles: ColumnRole[]): boolean {
    return roles.some((role) => this.roles.includes(role));
  }

  /** The open columns with one of these wordings. */
  open(...wordings: (Wording | undefined)[]): number[] {
    return [...this.roles.keys()].filter(
      (column) => !this.roles[column] && wordings.includes(this.wordings[column]),
    );
  }

  title(column: number): string {
    return this.survey.table.titles[column];
  }

  label(column: number): string {
    return labelOf(this.survey.table, column);
  }

  /** Whether the column's title is a code of two capitals beside another, as NO for Norway is beside SE. */
  isCode(column: number): boolean {
    const hasCode = (each: number): boolean => /^[A-Z]{2}$/.test(this.survey.table.titles[each] ?? '');
    const isPlain = (each: number): boolean => hasCode(each) && this.wordings[each] === undefined;
    const [before, after] = [isPlain(column - 1), isPlain(column + 1)];
    return (
      hasCode(column) &&
      column > 0 &&
      (before || (after && (!this.survey.isSerial(column) || this.survey.profile(column).isTicks)))
    );
  }

  set(columns: readonly number[], role: ColumnRole): void {
    for (const column of columns) this.roles[column] = role;
  }

  doubt(column: number, cause: string, ...roles: ColumnRole[]): void {
    this.roles[column] = doubtRole(this.survey.table, this.context, column, cause, ...roles);
  }

  ask(cause: string, choices: readonly Choice[]): void {
    this.context.findings.doubt({ place: this.survey.table.headPlace, cause, choices });
  }

  /** Gives the role to one of the candidates, and asks which if there are several. The others go unread. */
  choose(role: ColumnRole, candidates: readonly number[], ...more: Choice[]): void {
    const isOpen = !this.has(role) && candidates.length > 0;
    this.set(candidates, 'ignore');
    if (!isOpen) return;
    this.roles[candidates[0]] = role;
    if (candidates.length === 1) return;
    const shown = candidates.slice(0, MOST_CHOICES);
    this.ask(
      `${shown.length === 2 ? 'both' : 'each of'} ${conjoined(shown.map((column) => this.label(column)))} could be the ${role} column`,
      [...shown.map((column) => columnAs(this.survey.table, column, role)), ...more],
    );
  }
}

export function together(label: string, choices: readonly Choice[]): Choice {
  return { label, answer: choices.map(({ answer }) => answer).reduce(withAnswer, {}) };
}
