// A helper for `testCrew.ts`. It counts the parcels that it takes, and can be told to die with the board's lock.
import { parentPort, workerData } from 'node:worker_threads';
import { Board } from '../../main/solver/sharing/board.ts';
import { helpSearch } from '../../main/solver/sharing/helpSearch.ts';
import { NO_DEADLINE } from '../../main/solver/solver.ts';

const { parcels, dies } = workerData;
const { take } = Board.prototype;
Board.prototype.take = function () {
  Atomics.add(parcels, 0, 1);
  if (!dies) return take.call(this);
  // The engine would raise this on hearing of the thread's end, but a test's only other thread is searching.
  Atomics.store(this.flag('lost'), 0, 1);
  process.exit(3);
};

let work = Promise.resolve();
parentPort.on(
  'message',
  ({ brief, claim }) => (work = work.then(() => helpSearch(brief, claim, NO_DEADLINE))),
);
parentPort.postMessage('ready');
