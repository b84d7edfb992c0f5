// What the rest of Bidbench may ask of a mechanism, so that nothing outside its folder needs to know which one it is.
import type { Auction, Bid } from '../../shared/auction/auction.ts';
import type { Fields } from '../../shared/auction/schema/fields.ts';
import type { MechanismPart } from '../../shared/outcome/layout/mechanismPart.ts';
import type { Outcome, ParameterValues, RunResult } from '../../shared/outcome/outcome.ts';
import type { Figures, Measure } from '../../shared/studies/measure.ts';
import type { Deadline } from '../solver/solver.ts';
import type { PastRun } from './explaining/pastRun.ts';
import type { PriceQuestion, PriceReason } from './explaining/priceQuestion.ts';

/** A published rule leaves out the settings that can name a loser, or that a run derives from the bids. */
export type Readership = 'internal' | 'published';

/** Every member is optional. A mechanism without any is still run, reported, explained and copied. */
export interface Particulars {
  /** The schema of the fields that it adds to an outcome. Projects check them, and anonymous copies rename them. */
  readonly results?: Fields;
  /** What it adds to the layout of an outcome. */
  readonly report?: (outcome: RunResult) => MechanismPart;
  /** Its rule in plain sentences, for a reader who has never heard its name. The default is its summary. */
  readonly ruleText?: (parameters: ParameterValues, readership: Readership) => string;
  /** The rule in words for a tender. It is absent if the rule does not apply to tenders. */
  readonly pricesTenders?: string;
  readonly explainPrice?: (question: PriceQuestion) => PriceReason | Promise<PriceReason>;
  /** The price from which a losing bid would win, or null if none would. Without it, that price is searched for. */
  readonly threshold?: (run: PastRun, bid: Bid, deadline: Deadline) => number | null;
  /** What an experiment can measure of this mechanism alone, and the figures that those measures read. */
  readonly measures?: readonly Measure[];
  readonly figures?: (auction: Auction, outcome: Outcome) => Figures;
}
