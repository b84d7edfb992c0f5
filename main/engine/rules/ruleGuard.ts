import type { WorkerOptions } from 'node:worker_threads';
import { errorToMessage } from '../protocol.ts';
import type { FromWorker } from '../protocol.ts';
import { serveRule } from './bridge.ts';
import type { RuleCode } from './chosenRules.ts';
import { RuleClock } from './ruleClock.ts';
import { ruleFault } from './ruleFault.ts';
import type { RuleSetup } from './workersRule.ts';

const LOOK_EVERY_MS = 100;

/** The engine's watch over one worker that runs a user's rule. */
export class RuleGuard {
  readonly code: RuleCode;
  private readonly clock = new RuleClock();
  private watching?: NodeJS.Timeout;

  constructor(code: RuleCode) {
    this.code = code;
  }

  workerOptions(): WorkerOptions {
    const { code } = this;
    const clock = this.clock.memory;
    if (!('pay' in code)) return { workerData: { clock, origin: code } satisfies RuleSetup };
    const server = serveRule(code);
    return {
      workerData: { clock, origin: { id: code.id }, server } satisfies RuleSetup,
      transferList: [server],
    };
  }

  /** The clock runs until the worker takes the work up, since a timer that the rule left may hold its thread. */
  watch(onHang: (failure: FromWorker) => void): void {
    this.clock.clear();
    this.clock.start('pay');
    this.watching = setInterval(() => {
      const failure = this.hang();
      if (failure) onHang(failure);
    }, LOOK_EVERY_MS);
  }

  stopWatching(): void {
    clearInterval(this.watching);
  }

  hang(): FromWorker | undefined {
    const cause = this.clock.hang();
    return cause === undefined ? undefined : this.failure(cause);
  }

  failure(cause: string): FromWorker {
    return errorToMessage(ruleFault(this.code, cause));
  }
}
