import type { Equilibrium } from '../../shared/game/equilibrium.ts';
import type { SearchProgress } from '../bidding/equilibrium/searchEquilibrium.ts';
import type { GameRequest } from '../bidding/equilibrium/tasks.ts';
import { LONGEST_TIMER_MS } from './engine.ts';
import type { Control, Engine, TaskName } from './engine.ts';
import { codeOf } from './rules/chosenRules.ts';

const SEARCH: TaskName<null, GameRequest, Equilibrium> = { id: 'equilibrium' };

export interface SearchControl extends Control {
  /** Hears the best result so far, with the strategies as they are now. */
  readonly onMoved?: (moving: Equilibrium) => void;
}

/**
 * At the time limit, or once aborted, it gives the best profile so far. The limit waits for the first, which is
 * truthful bidding with its ε. An abort before then rejects.
 */
export async function findEquilibrium(
  engine: Engine,
  request: GameRequest,
  { signal, onProgress, onMoved }: SearchControl = {},
): Promise<Equilibrium> {
  const { timeLimit = Infinity, rule } = request.settings;
  const limit = new AbortController();
  const stop = AbortSignal.any(signal ? [signal, limit.signal] : [limit.signal]);
  const found: { kept?: Equilibrium; timer?: NodeJS.Timeout } = {};
  const hear = ({ kept, moving, ...progress }: SearchProgress): void => {
    found.kept = kept;
    onProgress?.(progress);
    if (!kept) return;
    // A search that waits for a worker is not yet spending its time.
    found.timer ??= setTimeout(() => limit.abort(), Math.min(1000 * timeLimit, LONGEST_TIMER_MS));
    onMoved?.({ ...kept, bidders: moving ?? kept.bidders });
  };
  try {
    return await engine.perform(SEARCH, null, request, {
      signal: stop,
      onProgress: hear,
      code: codeOf(rule),
    });
  } catch (error) {
    if (!stop.aborted || !found.kept) throw error;
    return { ...found.kept, status: signal?.aborted ? 'cancelled' : 'time-limit' };
  } finally {
    clearTimeout(found.timer);
  }
}
