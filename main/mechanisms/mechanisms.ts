import { isTender } from '../../shared/auction/auction.ts';
import type { Auction } from '../../shared/auction/auction.ts';
import type { Fields } from '../../shared/auction/schema/fields.ts';
import type { MechanismPart } from '../../shared/outcome/layout/mechanismPart.ts';
import type { RunResult } from '../../shared/outcome/outcome.ts';
import { findById } from '../../shared/parameters/parameters.ts';
import type { RunSettings } from '../../shared/project/project.ts';
import { casanova } from './anytime/casanova.ts';
import { consensus } from './anytime/consensus.ts';
import type { ConsensusResults } from './anytime/consensusRecord.ts';
import { growRange } from './anytime/growRange.ts';
import { hillClimb, randomWalk } from './anytime/hillClimbing.ts';
import { core } from './core/core.ts';
import { customMechanism } from './custom/customMechanism.ts';
import { efficientMechanism } from './exact/efficientMechanism.ts';
import { payAsBid } from './exact/payAsBid.ts';
import { vcg } from './exact/vcg.ts';
import { forPackingsOnly } from './forPackingsOnly.ts';
import { greedy } from './greedy/greedy.ts';
import { greedyK } from './greedy/greedyK.ts';
import type { Mechanism } from './mechanism.ts';
import { monotone } from './monotone/monotone.ts';
import type { MonotoneResults } from './monotone/results.ts';

export const MECHANISMS: readonly Mechanism[] = [
  efficientMechanism(core),
  efficientMechanism(vcg),
  efficientMechanism(payAsBid),
  ...[monotone, greedy, greedyK, consensus, growRange, hillClimb, randomWalk, casanova].map(forPackingsOnly),
];

/** The fields that one mechanism or another adds to an outcome, and their schema. */
export type ExtraResults = MonotoneResults & ConsensusResults;
export const EXTRA_RESULTS: Fields = Object.fromEntries(
  MECHANISMS.flatMap(({ results = {} }) => Object.entries(results)),
);

export const DEFAULT_MECHANISM = core.id;

export function defaultMechanismOf(auction: Pick<Auction, 'kind'>): string {
  return isTender(auction) ? payAsBid.id : DEFAULT_MECHANISM;
}

export function mechanismById(id: string): Mechanism {
  return findById(MECHANISMS, id, 'mechanism');
}

/** How settings, results and stored runs name their mechanism. */
export type NamedMechanism = Pick<RunSettings, 'mechanism' | 'rule'>;

function lacksCode(): never {
  throw new Error("Only the engine can run a user's rule.");
}

/** A user's rule is described without its code, so that its results open without its file. */
export function mechanismFor({ mechanism, rule }: NamedMechanism): Mechanism {
  if (!rule) return mechanismById(mechanism);
  return customMechanism({ ...rule, parameters: rule.parameters ?? [], pay: lacksCode });
}

/** Undefined for a mechanism that only another version of Bidbench has. */
export function findMechanism(named: NamedMechanism): Mechanism | undefined {
  return named.rule ? mechanismFor(named) : MECHANISMS.find(({ id }) => id === named.mechanism);
}

/** What the mechanism of a result adds to its layout. A user's rule, or another version's mechanism, adds nothing. */
export function partOf(outcome: RunResult): MechanismPart {
  return findMechanism(outcome)?.report?.(outcome) ?? {};
}
