import { findById } from '../../shared/parameters.ts';
import { core } from './core/core.ts';
import { payAsBid } from './exact/payAsBid.ts';
import { vcg } from './exact/vcg.ts';
import type { Mechanism } from './mechanism.ts';

export const MECHANISMS: readonly Mechanism[] = [core, vcg, payAsBid];

export const DEFAULT_MECHANISM = core.id;

export function mechanismById(id: string): Mechanism {
  return findById(MECHANISMS, id, 'mechanism');
}
