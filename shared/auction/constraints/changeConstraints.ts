// How a scenario sets and lifts a constraint of any kind.
import { InputError } from '../../input/errors.ts';
import { conjoined } from '../../text/wording.ts';
import type { Auction } from '../auction.ts';
import { constraintKey } from '../canonicalOrder.ts';
import { CHANGES, targetOf } from '../changes.ts';
import { edited, picker } from '../schema/editing.ts';
import type { Edit } from '../schema/editing.ts';
import { fieldsWhere, namesListedIn } from '../schema/fields.ts';
import type { Field, Values } from '../schema/fields.ts';
import { checkConstraint, checkNumber } from '../validateAuction.ts';
import { constraintsOf, withConstraints } from './constraints.ts';
import type { ConstraintChange, Kind } from './constraints.ts';

function withoutRepeats(field: Field): Edit | undefined {
  return namesListedIn(field) && ((names) => [...new Set(names as readonly string[])]);
}

/** The fields of the constraint that a change states. A name that it repeats counts once. */
function statedIn(change: ConstraintChange): Values {
  const { fields } = CHANGES[change.kind];
  return edited(fields, picker(fields)(change), withoutRepeats);
}

function checkNamesGiven({ noun, fields }: Kind, stated: Values): void {
  const lists = Object.entries(fieldsWhere(fields, (field, key) => !!namesListedIn(field) && key in stated));
  if (lists.every(([key]) => (stated[key] as readonly string[]).length > 0)) return;
  throw new InputError(`a ${noun} needs ${conjoined(lists.map(([, field]) => `a ${namesListedIn(field)}`))}`);
}

function checkStated(kind: Kind, constraint: Values, auction: Auction): void {
  // A message calls a constraint's only figure by the constraint's own noun, as in "the cap is negative".
  const [figure, another] = Object.entries(fieldsWhere(kind.fields, ({ type }) => type === 'number'));
  if (figure && !another && figure[0] in constraint) checkNumber(figure[1], constraint[figure[0]], kind.noun);
  checkConstraint(kind, constraint, auction);
}

/** A constraint takes the place of those with its identity. */
function changedByIdentity(kind: Kind, list: readonly Values[], stated: Values, sets: boolean): Values[] {
  const identityOf = constraintKey(fieldsWhere(kind.fields, (_, key) => kind.identity.includes(key)));
  const identity = identityOf(stated);
  const others = list.filter((constraint) => identityOf(constraint) !== identity);
  return sets ? [...others, stated] : others;
}

/** The caller has made sure that the auction has the bidders and goods which the change names. */
export function changeConstraints(auction: Auction, change: ConstraintChange): Auction {
  const { kind, sets } = targetOf(change);
  const stated = statedIn(change);
  checkNamesGiven(kind, stated);
  const before = constraintsOf(auction.rules, kind);
  const after = kind.changed?.(before, stated, sets) ?? changedByIdentity(kind, before, stated, sets);
  if (!sets && after.length === before.length) throw new InputError(`the auction has no such ${kind.noun}`);
  const set = after.find((constraint) => !before.includes(constraint));
  if (set) checkStated(kind, set, auction);
  return { ...auction, rules: withConstraints(auction.rules, kind, after) };
}

export function constraintChangeText(change: ConstraintChange): string {
  const { kind, sets } = targetOf(change);
  const stated = picker(CHANGES[change.kind].fields)(change);
  return sets
    ? (kind.changeText ?? kind.sentence)(stated)
    : `The ${kind.subject(stated, conjoined)} is lifted`;
}
