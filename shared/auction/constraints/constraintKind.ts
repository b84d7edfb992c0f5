import type { Bid, Bidder, Good, Package } from '../goodsAndBids.ts';
import type { FieldsOf } from '../schema/fields.ts';

/** A part of a row that counts once if any of some bids wins, as a bidder does among the winners. */
export interface Tally {
  readonly bidders: readonly string[];
  counts(bid: Bid): boolean;
  readonly coefficient: number;
}

/**
 * A linear row over the bids: the coefficients of the winning bids, and of the tallies that they set off, add up
 * to between `min` and `max`. Coefficients are whole, and a bid for the empty package never counts.
 */
export interface ConstraintRow {
  /** The bidders whose bids count. Without the list, those of every bidder do. */
  readonly bidders?: readonly string[];
  /** It may look at the price only if the constraint says that it `readsPrices`. */
  coefficientOf(bid: Bid): number;
  readonly tallies?: readonly Tally[];
  readonly min?: number;
  readonly max?: number;
}

/** Everything that one bidder wins in an outcome. */
export interface Winning {
  readonly bidder: string;
  /** The items of all its bids, so a good may appear more than once. */
  readonly items: Package;
  readonly bids: readonly Bid[];
}

/** What a constraint may know of its auction besides the goods. */
export interface Participants {
  readonly bidders: readonly Bidder[];
  readonly bids: readonly Bid[];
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
  /**
   * Gives the list after a scenario has set or lifted a constraint, for a kind in which equal `identity` does not
   * say enough.
   */
  changed?(list: readonly Constraint[], stated: Constraint, sets: boolean): Constraint[];

  /** Its rows go into a model unsimplified, because the released results of the approximate mechanisms rest on them. */
  readonly verbatim?: boolean;
  /** A table of bids is written without these constraints, with a warning. Without this mark it is refused. */
  readonly tablesMayOmit?: boolean;
  /** Throws an `InputError` for a fault that the schema cannot see. */
  check?(constraint: Constraint, goods: readonly Good[]): void;
  rows(constraint: Constraint, goods: readonly Good[], participants: Participants): ConstraintRow[];
  /** Whether a bid's price bears on what is allowed. */
  readsPrices?(constraint: Constraint): boolean;
  /** Why VCG may not be truthful under the constraint, in words that follow its name. One that only caps has no reason. */
  againstTruthfulness?(constraint: Constraint): string | undefined;
  /**
   * Says how an outcome breaks the constraint, if it does, in words that follow "cap 2". Every outcome is checked
   * with this, so it must share no code with `rows`.
   */
  breach(
    constraint: Constraint,
    winnings: readonly Winning[],
    goods: readonly Good[],
    participants: Participants,
  ): string | undefined;
  /** A sentence for a summary of the rules. It gives no names or figures, because the summary may be published. */
  readonly summary: string;
  /** The constraint as a sentence, without a full stop. */
  readonly sentence: (constraint: Constraint) => string;
  /** What a scenario says when it sets the constraint, if that is not its sentence. */
  readonly changeText?: (stated: Constraint) => string;
  /** The columns of its table in a report, by their headings, where a column for each field would be too many. */
  readonly columns?: Readonly<Record<string, (constraint: Constraint, index: number) => string>>;
  /** A shorter form for the list of rules in the application, which otherwise shows the sentence. */
  caption?(constraint: Constraint): string;
  /** The words after "the" that pick out one constraint. `list` writes a list of names. */
  subject(constraint: Pick<Constraint, Identity>, list: (names: readonly string[]) => string): string;
}
