import { findById } from '../../shared/parameters/parameters.ts';
import { casanova } from './anytime/casanova.ts';
import { consensus } from './anytime/consensus.ts';
import { growRange } from './anytime/growRange.ts';
import { hillClimb, randomWalk } from './anytime/hillClimbing.ts';
import { core } from './core/core.ts';
import { efficientMechanism } from './exact/efficientMechanism.ts';
import { payAsBid } from './exact/payAsBid.ts';
import { vcg } from './exact/vcg.ts';
import { greedy } from './greedy/greedy.ts';
import { greedyK } from './greedy/greedyK.ts';
import type { Mechanism } from './mechanism.ts';
import { monotone } from './monotone/monotone.ts';

export const MECHANISMS: readonly Mechanism[] = [
  efficientMechanism(core),
  efficientMechanism(vcg),
  efficientMechanism(payAsBid),
  monotone,
  greedy,
  greedyK,
  consensus,
  growRange,
  hillClimb,
  randomWalk,
  casanova,
];

export const DEFAULT_MECHANISM = core.id;

export function mechanismById(id: string): Mechanism {
  return findById(MECHANISMS, id, 'mechanism');
}
