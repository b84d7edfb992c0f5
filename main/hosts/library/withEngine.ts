import path from 'node:path';
import * as z from 'zod';
import type { Progress } from '../../../shared/outcome/outcome.ts';
import { WORKERS } from '../../../shared/parameters/commonParameters.ts';
import { within } from '../../../shared/parameters/parameterSchemas.ts';
import { defaultWorkers, Engine } from '../../engine/engine.ts';
import type { Control } from '../../engine/engine.ts';
import type { Installation } from '../../workbench/installation.ts';
import { installationAt } from '../installation.ts';

export interface WorkOptions {
  /** Aborting it stops the work. */
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: Progress) => void;
  /** How many threads solve. The default is one for each core, up to 8. */
  readonly workers?: number;
}

export const WORK_OPTIONS = {
  signal: z.instanceof(AbortSignal, { error: 'must be an AbortSignal' }).optional(),
  onProgress: z
    .custom<WorkOptions['onProgress']>((value) => typeof value === 'function', 'must be a function')
    .optional(),
  workers: within(WORKERS).optional(),
};

export function installation(): Installation {
  return installationAt(path.dirname(import.meta.dirname));
}

/** Calls share an engine, so that they find its workers warm, and queue for them when there are many calls. */
const enginesByWorkers = new Map<number, Engine>();

function engineWith(workers: number): Engine {
  const known = enginesByWorkers.get(workers);
  if (known) return known;
  const engine = new Engine(installation().worker, { workers });
  enginesByWorkers.set(workers, engine);
  return engine;
}

/** Does one call's work. If the caller's `onProgress` throws, the work stops and the call rejects with that error. */
export async function withEngine<Result>(
  { signal, onProgress, workers = defaultWorkers() }: WorkOptions,
  work: (engine: Engine, control: Control) => Promise<Result>,
): Promise<Result> {
  signal?.throwIfAborted();
  const listenerFailed = new AbortController();
  const result = await work(engineWith(workers), {
    // Each call gets a signal of its own, since Node warns when many calls listen to one.
    signal: AbortSignal.any(signal ? [signal, listenerFailed.signal] : [listenerFailed.signal]),
    onProgress(progress) {
      try {
        onProgress?.(progress);
      } catch (error) {
        listenerFailed.abort(error);
      }
    },
  });
  listenerFailed.signal.throwIfAborted();
  return result;
}
