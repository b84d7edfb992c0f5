import type { CellResult } from '../../shared/studies/experiment.ts';
import type { Engine } from '../engine/engine.ts';
import { runCells } from '../engine/runCells.ts';
import type { ExperimentStore } from '../store/experimentStore.ts';
import type { Plan, Shard } from '../studies/experiments/plan.ts';
import type { CellRequest } from '../studies/experiments/runCell.ts';
import { VERSION } from './installation.ts';

/** A commit waits for the disk, so cells that end this close together share one. */
const SAVE_EVERY_MS = 200;

/** The work on an experiment's missing cells, from a start or a resumption until it ends. */
export class ExperimentRun {
  /** Settles once all that ended is in the file. */
  readonly saved: Promise<void>;
  readonly total: number;
  done = 0;
  private readonly controller = new AbortController();
  private readonly started = performance.now();

  constructor(store: ExperimentStore, engine: Engine, id: string, plan: Plan, shard?: Shard) {
    const finished = store.finishedOf(id);
    const missing = Int32Array.from({ length: plan.size }, (_, index) => index).filter(
      (index) => !finished.has(index) && (!shard || plan.shardOf(index, shard.count) === shard.index),
    );
    const auctions = store.auctionsOf(id);
    const { measures, untilLimit } = plan.experiment;
    const requests = missing.values().map((index): [number, CellRequest] => {
      const cell = plan.cellAt(index);
      return [
        index,
        {
          ...cell,
          measures,
          untilLimit,
          stored: cell.problem.recipe ? undefined : auctions.get(cell.problem.id),
        },
      ];
    });
    this.total = missing.length;
    const unmark = this.total > 0 ? store.markUnderWay(id) : undefined;
    this.saved = this.work(engine, requests, (results) => store.record(id, results, [VERSION])).finally(
      unmark,
    );
  }

  get secondsLeft(): number | null {
    const spent = (performance.now() - this.started) / 1000;
    return this.done > 0 ? (spent * (this.total - this.done)) / this.done : null;
  }

  /** The cells under way are run again on resuming. */
  stop(): void {
    this.controller.abort();
  }

  private async work(
    engine: Engine,
    requests: IterableIterator<[number, CellRequest]>,
    record: (results: readonly [number, CellResult][]) => void,
  ): Promise<void> {
    const unsaved: [number, CellResult][] = [];
    const save = (): void => {
      if (unsaved.length > 0) record(unsaved);
      unsaved.length = 0;
    };
    const timer = setInterval(() => {
      try {
        save();
      } catch {
        // The last try below reports it.
        this.stop();
      }
    }, SAVE_EVERY_MS);
    await runCells(engine, requests, this.controller.signal, (index, result) => {
      unsaved.push([index, result]);
      this.done++;
    });
    clearInterval(timer);
    save();
  }
}
