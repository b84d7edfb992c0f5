import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import { Board } from '../../main/solver/sharing/board.ts';
import { NO_DEADLINE } from '../../main/solver/solver.ts';

const PATIENCE_MS = 60_000;

/** Threads that join a search at its first node, however short it is. */
export async function testCrew(size, { dies = false } = {}) {
  const parcels = new Int32Array(new SharedArrayBuffer(4));
  const file = new URL('helperThread.ts', import.meta.url);
  const threads = Array.from({ length: size }, () => new Worker(file, { workerData: { parcels, dies } }));
  await Promise.all(threads.map((thread) => once(thread, 'message')));
  const crew = (helpers) => ({
    after: 0,
    call({ brief }) {
      const board = new Board(brief.board);
      threads.slice(0, helpers).forEach((thread, claim) => thread.postMessage({ brief, claim }));
      for (
        const started = Date.now();
        board.bounds.subarray(1, helpers + 1).some(Number.isNaN);
        board.awaitNews()
      )
        if (Date.now() > started + PATIENCE_MS) throw new Error('A helper did not come.');
    },
  });
  return {
    deadlineWith: (helpers = size) => ({ ...NO_DEADLINE, crew: crew(helpers) }),
    parcelsTaken: () => Atomics.exchange(parcels, 0, 0),
    close: () => Promise.all(threads.map((thread) => thread.terminate())),
  };
}
