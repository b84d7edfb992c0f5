import type { Bid, Good, Package } from '../goodsAndBids.ts';
import type { FieldsOf } from '../schema/fields.ts';

/**
 * A linear row over the bids: the coefficients of the winning bids add up to between `min` and `max`.
 * A bid for the empty package never counts.
 */
export interface ConstraintRow {
  /** The bidders whose bids count. Without the list, those of every bidder do. */
  readonly bidders?: readonly string[];
  /** It is not told the price, because the mechanisms' guarantees assume that no price changes what is allowed. */
  coefficientOf(bid: Omit<Bid, 'price'>): number;
  readonly min?: number;
  readonly max?: number;
}

/** Everything that one bidder wins in an outcome. */
export interface Winning {
  readonly bidder: string;
  readonly items: Package;
}

/** A kind of rule on who may win what. The rest of Bidbench knows constraints only through this interface. */
export interface ConstraintKind<
  Constraint,
  Noun extends string = string,
  Identity extends keyof Constraint = keyof Constraint,
> {
  /** What one is called. It also names the scenarios' changes, such as `set-cap`, and the rows of an LP file. */
  readonly noun: Noun;
  /** The schema. Its checks, its form, its canonical order and the reach of a rename all follow from it. */
  readonly fields: FieldsOf<Constraint>;
  /** The fields by which a scenario finds the constraint that it replaces or lifts. */
  readonly identity: readonly Identity[];
  /** A table of bids is written without these constraints, with a warning. Without this mark it is refused. */
  readonly tablesMayOmit?: boolean;
  /** Throws an `InputError` for a fault that the schema cannot see. */
  check?(constraint: Constraint, goods: readonly Good[]): void;
  rows(constraint: Constraint, goods: readonly Good[]): ConstraintRow[];
  /**
   * Says how an outcome breaks the constraint, if it does, in words that follow "cap 2". Every outcome is checked
   * with this, so it must share no code with `rows`.
   */
  breach(constraint: Constraint, winnings: readonly Winning[], goods: readonly Good[]): string | undefined;
  /** A sentence for a summary of the rules. It gives no names or figures, because the summary may be published. */
  readonly summary: string;
  /** The constraint as a sentence, without a full stop. */
  sentence(constraint: Constraint): string;
  /** A shorter form for the list of rules in the application, which otherwise shows the sentence. */
  caption?(constraint: Constraint): string;
  /** The words after "the" that pick out one constraint. `list` writes a list of names. */
  subject(constraint: Pick<Constraint, Identity>, list: (names: readonly string[]) => string): string;
}
