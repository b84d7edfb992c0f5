import { fork } from 'node:child_process';
import path from 'node:path';

const HEAP_MEGABYTES = 512;
/** Far above what any input needs on a busy machine, and far below what quadratic work on a long one takes. */
const WATCHDOG_SECONDS = 20;

/** Parses inputs one at a time in a child process, which is replaced when it hangs or dies. */
export function cappedProcess() {
  let child;
  const stop = () => {
    child?.removeAllListeners().kill('SIGKILL');
    child = undefined;
  };
  const faultOf = (input) =>
    new Promise((resolve) => {
      child ??= fork(path.join(import.meta.dirname, 'parsers.ts'), {
        execArgv: [`--max-old-space-size=${HEAP_MEGABYTES}`],
        serialization: 'advanced',
        stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
      });
      const settle = (fault) => {
        clearTimeout(watchdog);
        child?.removeAllListeners();
        resolve(fault);
      };
      const abandon = (fault) => {
        stop();
        settle(fault);
      };
      const watchdog = setTimeout(abandon, 1000 * WATCHDOG_SECONDS, `No answer in ${WATCHDOG_SECONDS} s`);
      child.on('message', settle);
      child.on('error', (error) => abandon(error.message));
      child.on('exit', (code, signal) =>
        abandon(`The process ended (${signal ?? code}), perhaps out of memory`),
      );
      child.send(input);
    });
  return { faultOf, stop };
}
