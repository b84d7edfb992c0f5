// An auction's constraints, whatever their kinds.
import { capitalised, quote } from '../../text/wording.ts';
import type { Bid } from '../goodsAndBids.ts';
import type { Field, Fields, ListField, Values } from '../schema/fields.ts';
import type { ConstraintKind, Winning } from './constraintKind.ts';
import { CONSTRAINT_KINDS } from './kinds.ts';

type Kinds = typeof CONSTRAINT_KINDS;
type ConstraintOf<Key extends keyof Kinds> = Parameters<Kinds[Key]['sentence']>[0];

/** The part of an auction's rules that has a list for each kind of constraint. */
export type ConstraintLists = { readonly [Key in keyof Kinds]?: readonly ConstraintOf<Key>[] };

/** The changes by which a scenario sets and lifts constraints. */
export type ConstraintChange = {
  [Key in keyof Kinds]:
    | ({ readonly kind: `set-${Kinds[Key]['noun']}` } & ConstraintOf<Key>)
    | ({ readonly kind: `drop-${Kinds[Key]['noun']}` } & Parameters<Kinds[Key]['subject']>[0]);
}[keyof Kinds];

/** A kind, for the code that serves all kinds alike. */
export interface Kind extends Omit<ConstraintKind<Values, string, string>, 'fields'> {
  /** The key of its list in the rules, which is also the plural of its noun. */
  readonly key: keyof Kinds;
  readonly fields: Fields;
}

export const KINDS: readonly Kind[] = Object.entries(CONSTRAINT_KINDS).map(
  ([key, kind]) => ({ ...kind, key }) as unknown as Kind,
);

export function kindCalled(noun: string): Kind {
  return KINDS.find((kind) => kind.noun === noun) as Kind;
}

function listField({ fields }: Kind): Field {
  return {
    type: 'list',
    of: { type: 'object', fields, indivisible: true },
    optional: true,
    omitIfEmpty: true,
  };
}

/** The schema of `ConstraintLists`. */
export const CONSTRAINT_FIELDS = Object.fromEntries(
  KINDS.map((kind) => [kind.key, listField(kind)]),
) as Readonly<Record<keyof Kinds, ListField & { readonly optional: true }>>;

export function constraintsOf(rules: ConstraintLists, { key }: Kind): readonly Values[] {
  return (rules[key] ?? []) as readonly object[] as readonly Values[];
}

export function withConstraints<Rules extends ConstraintLists>(
  rules: Rules,
  { key }: Kind,
  constraints: readonly Values[],
): Rules {
  return { ...rules, [key]: constraints };
}

/** The kinds of which the rules have one constraint or more. */
export function kindsUsedIn(rules: ConstraintLists): Kind[] {
  return KINDS.filter((kind) => constraintsOf(rules, kind).length > 0);
}

/** The kinds for which the rules have a list, even an empty one. Caps are always among them. */
export function kindsListedIn(rules: ConstraintLists): Kind[] {
  return KINDS.filter(({ key }) => rules[key] !== undefined);
}

/** How messages refer to a constraint: by its name if it has one, and otherwise by its place, as in "cap 2". */
export function constraintName(
  { noun }: Pick<Kind, 'noun'>,
  index: number,
  { name }: { name?: unknown } = {},
): string {
  return `${noun} ${typeof name === 'string' ? quote(name) : index + 1}`;
}

export interface NamedConstraint {
  readonly kind: Kind;
  readonly constraint: Values;
  readonly name: string;
}

/** Every constraint, kind by kind, in the order in which the user listed them. */
export function constraintsIn(rules: ConstraintLists): NamedConstraint[] {
  return KINDS.flatMap((kind) =>
    constraintsOf(rules, kind).map((constraint, index) => ({
      kind,
      constraint,
      name: constraintName(kind, index, constraint),
    })),
  );
}

/** The constraint's name and its sentence, as a list of rules gives them. */
export function constraintText({ kind, constraint, name }: NamedConstraint): string {
  return `${typeof constraint.name === 'string' ? constraint.name : capitalised(name)}: ${kind.sentence(constraint)}.`;
}

/** The same rules with only some of their constraints. */
export function withOnly<Rules extends ConstraintLists>(
  rules: Rules,
  kept: readonly NamedConstraint[],
): Rules {
  return kindsUsedIn(rules).reduce(
    (result, kind) =>
      withConstraints(
        result,
        kind,
        kept.flatMap((each) => (each.kind === kind ? [each.constraint] : [])),
      ),
    rules,
  );
}

/** The first constraint because that limit makes what is allowed depend on the prices bid. */
export function readingPricesIn(rules: ConstraintLists): NamedConstraint | undefined {
  return constraintsIn(rules).find(({ kind, constraint }) => kind.readsPrices?.(constraint));
}

/** Why these rules take away VCG's claim to be truthful, as a sentence, if they do. */
export function againstTruthfulnessIn(rules: ConstraintLists): string | undefined {
  for (const { kind, constraint, name } of constraintsIn(rules)) {
    const reason = kind.againstTruthfulness?.(constraint);
    if (reason !== undefined) return `${capitalised(name)} ${reason}.`;
  }
  return undefined;
}

/** What each bidder wins if these bids do. */
export function winningsOf(won: readonly Bid[]): Winning[] {
  return Array.from(
    Map.groupBy(won, ({ bidder }) => bidder),
    ([bidder, bids]) => ({ bidder, bids, items: bids.flatMap(({ items }) => items) }),
  );
}
