import { VERSION } from '../../../shared/project/version.ts';
import type { CellResult } from '../../../shared/studies/experiment.ts';
import type { Engine } from '../../engine/engine.ts';
import { runCells } from '../../engine/runExperiment.ts';
import type { CellsToRun } from '../../engine/runExperiment.ts';
import type { ExperimentStore } from '../../store/experimentStore.ts';
import type { Plan, Shard } from '../../studies/experiments/plan.ts';

/** A commit waits for the disk, so cells that end this close together share one. */
const SAVE_EVERY_MS = 200;

/** The work on an experiment's missing cells, from a start or a resumption until it ends. */
export class ExperimentRun {
  /** Settles once all that ended is in the file. */
  readonly saved: Promise<void>;
  readonly total: number;
  done = 0;
  /** The equilibria of this run as they were last heard of, which is sooner than the file has them. */
  readonly latest = new Map<number, CellResult>();
  /** Hears of each cell that ends. */
  onCell?: () => void;
  private readonly controller = new AbortController();
  private readonly started = performance.now();

  constructor(store: ExperimentStore, engine: Engine, id: string, plan: Plan, shard?: Shard) {
    const finished = store.finishedOf(id);
    const missing = Int32Array.from({ length: plan.size }, (_, index) => index).filter(
      (index) => !finished.has(index) && (!shard || plan.shardOf(index, shard.count) === shard.index),
    );
    const cells = { plan, indices: missing, auctions: store.auctionsOf(id) };
    this.total = missing.length;
    const unmark = this.total > 0 ? store.markUnderWay(id) : undefined;
    this.saved = this.work(engine, cells, (results) => store.record(id, results, [VERSION])).finally(unmark);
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
    cells: CellsToRun,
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
    const hear = (index: number, result: CellResult): void => {
      if (result.equilibrium) this.latest.set(index, result);
      else this.latest.delete(index);
    };
    const onResult = (index: number, result: CellResult): void => {
      hear(index, result);
      unsaved.push([index, result]);
      if (result.state !== 'unfinished') this.done++;
      this.onCell?.();
    };
    await runCells(engine, cells, this.controller.signal, onResult, hear);
    clearInterval(timer);
    save();
  }
}
